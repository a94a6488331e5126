import { runShareOf } from './share';

runShareOf(__filename);
