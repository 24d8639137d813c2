// Carries a request to the lab's server. The lab as one file has app/web/page/transport.js in its place.

/**
 * @param {string} route
 * @param {Asking} [request]
 * @returns {Promise<Response>}
 */
export function send(route, request) {
  return fetch(`api/${route}`, request && { ...request, method: "POST" }).catch((error) => {
    throw request?.signal?.aborted ? error : new Error("The lab has stopped. Start it again, then try once more.");
  });
}
