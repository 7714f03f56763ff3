import { type Command, type CommandLink, isEveryone } from '../../../model/command.js';
import type { Commander, CommandSet, Exchange } from '../../../model/commander.js';
import { InputError } from '../../../model/errors.js';
import { SECOND } from '../../../model/time.js';
import { keyOfEntity, PROTOCOL, resolveContact } from '../address.js';
import { commandTypes, paramsOf } from './command-types.js';
import { CompanionExchange, type Step } from './exchange.js';
import type { CompanionFrame } from './parse.js';
import { readPasswords } from './passwords.js';
import { requests } from './requests.js';
import { broadcastStep, localStep, loginStep, messageStep, telemetryStep, traceStep } from './steps.js';

export interface CommanderOptions {
  /** Lines of `key=password`, for the commands that bring none. */
  passwords?: string;
  /** The name that a radio gives itself. Where it is unknown, channel messages leave room for the longest. */
  nameOf?: (entity: string) => string | undefined;
}

const SPACING_MS = 15 * SECOND;

export class CompanionCommander implements Commander<CompanionFrame> {
  readonly commands: CommandSet;
  private readonly storedPasswordOf: (entity: string) => string | undefined;
  private lastTimestamp = 0;

  constructor({ passwords, nameOf = () => undefined }: CommanderOptions) {
    this.storedPasswordOf = readPasswords(passwords);
    this.commands = {
      protocol: PROTOCOL,
      types: commandTypes(nameOf),
      spacingMs: SPACING_MS,
      // A new login or telemetry request makes the radio forget the last.
      oneAtATime: true,
      resolve: resolveContact,
    };
  }

  begin(command: Command, link: CommandLink): Exchange<CompanionFrame> {
    return new CompanionExchange({ id: command.id, entity: command.entity }, this.stepsOf(command, link));
  }

  private stepsOf(command: Command, link: CommandLink): Step[] {
    const { entity, name } = command;
    const params = paramsOf(command);
    const password = params.password || this.storedPasswordOf(entity);
    switch (name) {
      case 'send_msg':
        return [messageStep(keyOfEntity(entity), params.message, () => this.nextTimestamp())];
      case 'send_chan_msg':
        return [
          broadcastStep(() => requests.sendChannelText(params.channel, params.message, this.nextTimestamp())),
        ];
      case 'send_telemetry_req': {
        if (isEveryone(entity) || entity === link.self) return [telemetryStep()];
        const key = keyOfEntity(entity);
        return [...(password === undefined ? [] : [loginStep(key, password)]), telemetryStep(key)];
      }
      case 'send_login':
        return [loginStep(keyOfEntity(entity), password ?? '')];
      case 'send_logoff':
        return [localStep(requests.logoff(keyOfEntity(entity)), 'OK')];
      case 'send_trace':
        return [traceStep(params)];
      case 'send_advert':
        return [broadcastStep(() => requests.sendAdvert(params.flood === true))];
      case 'set_name':
        return [localStep(requests.setName(params.name), 'OK')];
      case 'get_battery':
        return [localStep(requests.getBattery(), 'BATTERY')];
      case 'device_query':
        return [localStep(requests.deviceQuery(), 'DEVICE_INFO')];
      default:
        throw new InputError('unknown_command', `MeshCore has no command ${JSON.stringify(name)}`);
    }
  }

  /** Never the same twice: the mesh would drop the same text in the same second as a repeat. */
  private nextTimestamp(): number {
    return (this.lastTimestamp = Math.max(this.lastTimestamp + 1, Math.floor(Date.now() / SECOND)));
  }
}
