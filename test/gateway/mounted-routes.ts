// Preloaded into a Node-RED process. `GET /mounted-routes` then lists what every copy of Express there has mounted.
import Module from 'node:module';

const ROUTER_OF_EXPRESS_4_OR_5 = /(express\/lib|node_modules)\/router\/index\.js$/;
/** Each router, with the path at which a request has reached it. Express itself keeps no mount paths. */
const routers = new Map<any, string | undefined>();

const textOf = (path) => (path instanceof RegExp ? { pattern: path.source } : path);

function describeRouter([router, base]) {
  const layers = router.stack.map(({ route, name, mountPath }) =>
    route
      ? { paths: [route.path].flat().map(textOf), methods: Object.keys(route.methods) }
      : { paths: [mountPath].flat().map(textOf), middleware: name },
  );
  return { base, layers };
}

function watch(prototype) {
  const { use, route, handle } = prototype;
  prototype.route = function (...args) {
    routers.set(this, routers.get(this));
    return route.apply(this, args);
  };
  prototype.use = function (...args) {
    routers.set(this, routers.get(this));
    const known = this.stack.length;
    use.apply(this, args);
    const hasPath = typeof [args[0]].flat()[0] !== 'function';
    for (const layer of this.stack.slice(known)) layer.mountPath = hasPath ? args[0] : '/';
    return this;
  };
  prototype.handle = function (request, response, next) {
    const { url, originalUrl = url } = request;
    if (url === '/mounted-routes') return response.end(JSON.stringify([...routers].map(describeRouter)));
    const [whole, rest] = [originalUrl, url].map((address) => address.replace(/\/?(\?.*)?$/, ''));
    routers.set(this, routers.get(this) ?? whole.slice(0, whole.length - rest.length));
    return handle.call(this, request, response, next);
  };
}

const loaders = (Module as any)._extensions;
const load = loaders['.js'];
loaders['.js'] = (module, file) => {
  load(module, file);
  if (!ROUTER_OF_EXPRESS_4_OR_5.test(file)) return;
  watch(module.exports.use ? module.exports : module.exports.prototype);
};
