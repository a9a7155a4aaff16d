export function attach(store, graph) {}
