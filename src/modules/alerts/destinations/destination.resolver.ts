import { Ctx, Mutation, Resolver } from 'type-graphql';
import { Input, type Context } from '../../core';
import { alertDestinations } from './destination.loader';
import {
  CreateAlertDestinationInput,
  CreateAlertDestinationPayload,
  DeleteAlertDestinationInput,
  DeleteAlertDestinationPayload,
  UpdateAlertDestinationInput,
  UpdateAlertDestinationPayload,
} from './destination.type';
import {
  createAlertDestination,
  deleteAlertDestination,
  updateAlertDestination,
} from './manage-destination';

@Resolver()
export class AlertDestinationResolver {
  @Mutation(() => CreateAlertDestinationPayload, {
    description: 'Adds a place to send alerts to. Needs `MANAGE_ALERTS`.',
  })
  async createAlertDestination(
    @Input(() => CreateAlertDestinationInput) input: CreateAlertDestinationInput,
    @Ctx() context: Context,
  ): Promise<CreateAlertDestinationPayload> {
    return { alertDestination: await createAlertDestination(context, input) };
  }

  @Mutation(() => UpdateAlertDestinationPayload, {
    description: 'Changes a destination, for waiting alerts too. Needs `MANAGE_ALERTS`.',
  })
  async updateAlertDestination(
    @Input(() => UpdateAlertDestinationInput) input: UpdateAlertDestinationInput,
    @Ctx() context: Context,
  ): Promise<UpdateAlertDestinationPayload> {
    return { alertDestination: await updateAlertDestination(context, input) };
  }

  @Mutation(() => DeleteAlertDestinationPayload, {
    description: 'Deletes a destination that no rule uses. Needs `MANAGE_ALERTS`.',
  })
  async deleteAlertDestination(
    @Input(() => DeleteAlertDestinationInput) input: DeleteAlertDestinationInput,
    @Ctx() context: Context,
  ): Promise<DeleteAlertDestinationPayload> {
    const { id } = await deleteAlertDestination(context, input);
    return { deletedAlertDestinationId: alertDestinations.globalId(id) };
  }
}
