import { typed } from '../protocol';
import { assignedTo } from '../samples';
import { base64, type Shelf } from './shelf';

export function stockScripts(shelf: Shelf): void {
  shelf.assigned('deviceManagementScripts', {
    displayName: 'Set time zone',
    fileName: 'time-zone.ps1',
    runAsAccount: 'system',
    enforceSignatureCheck: false,
    scriptContent: base64('Set-TimeZone -Id UTC'),
  });
  shelf.assigned('deviceShellScripts', {
    displayName: 'Install Rosetta',
    fileName: 'rosetta.sh',
    runAsAccount: 'system',
    retryCount: 3,
    scriptContent: base64('#!/bin/sh\nsoftwareupdate --install-rosetta --agree-to-license\n'),
  });
  shelf.assigned('deviceCustomAttributeShellScripts', {
    displayName: 'Processor',
    customAttributeName: 'Processor',
    customAttributeType: 'string',
    fileName: 'processor.sh',
    runAsAccount: 'system',
    scriptContent: base64('#!/bin/sh\nuname -m\n'),
  });
  const runSchedule = {
    ...typed('deviceHealthScriptDailySchedule'),
    interval: 1,
    useUtc: false,
    time: '01:00:00.0000000',
  };
  shelf.assigned('deviceHealthScripts', {
    displayName: 'Restart the print spooler',
    publisher: 'IT',
    version: '1',
    runAsAccount: 'system',
    isGlobalScript: false,
    highestAvailableVersion: null,
    deviceHealthScriptType: 'deviceHealthScript',
    detectionScriptContent: base64("if ((Get-Service Spooler).Status -ne 'Running') { exit 1 }"),
    remediationScriptContent: base64('Start-Service Spooler'),
    assignments: [{ ...assignedTo(shelf.staff), runRemediationScript: false, runSchedule }],
  });
}
