import express, {
  type Express,
  type NextFunction,
  type Request,
  type RequestHandler,
  type Response,
} from 'express';
import { ipKeyGenerator } from 'express-rate-limit';
import helmet from 'helmet';
import { hashToken } from '../features/accounts/tokens.js';
import { notFound } from '../features/route.js';
import { bearerTokenOf } from '../http/authentication.js';
import { problemOf, sendProblem } from '../http/problem.js';
import { CLOUD_LIMITS } from '../model/cloud.js';
import { InputError } from '../model/errors.js';
import { checkDepth } from '../model/limits.js';
import type { Log } from '../support/log.js';
import { Guesses } from './guesses.js';
import type { RelayLimits } from './limits.js';
import { stationRoutes } from './routes.js';
import type { Stations } from './stations.js';
import type { Strangers } from './strangers.js';

const MAX_ADDRESS_LENGTH = 64;

interface AppParts {
  stations: Stations;
  strangers: Strangers;
  ownerHash: () => string | undefined;
  behindProxy: boolean;
  limits: RelayLimits;
  log: Log;
}

function ownerOnly({ ownerHash, strangers, limits }: AppParts): RequestHandler {
  const guesses = new Guesses(limits);
  return (request, _response, next) => {
    const token = bearerTokenOf(request);
    if (!token) throw new InputError('unauthorized', "Send the owner's bearer token");
    // It may come from a header, and is kept as a key.
    const network = ipKeyGenerator(request.ip?.slice(0, MAX_ADDRESS_LENGTH) ?? '');
    guesses.admit(network);
    // Hashes are compared, so the time taken says nothing of the token.
    if (hashToken(token) !== ownerHash()) {
      guesses.countWrong(network);
      throw new InputError('unauthorized', "This is not the owner's token");
    }
    strangers.trust(request.socket);
    next();
  };
}

export function createApp(parts: AppParts): Express {
  const { stations, behindProxy, limits, log } = parts;
  const app = express().set('trust proxy', behindProxy ? 1 : false);
  app.use(helmet({ strictTransportSecurity: false }), (_request, response, next) => {
    response.set('Cache-Control', 'no-store');
    next();
  });
  app.get('/healthz', (_request, response) => response.json({ status: 'ok' }));
  // No cookie signs anybody in, so a body of any type is safe to read, and `curl -d` needs no header.
  app.use(ownerOnly(parts), express.json({ limit: CLOUD_LIMITS.messageBytes, type: () => true }));
  app.use((request, _response, next) => {
    checkDepth(request.body, limits.depth);
    next();
  });
  app.use('/api/stations', stationRoutes(stations, limits));
  app.use(({ method, path }) => notFound(`route ${method} ${path.slice(0, 200)}`));
  app.use((error: unknown, _request: Request, response: Response, _next: NextFunction) =>
    sendProblem(response, problemOf(error, log)),
  );
  return app;
}
