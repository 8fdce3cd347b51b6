export function isRead(method: string): boolean {
  return /^(GET|HEAD)$/i.test(method);
}

/** Whether a method leaves the server's data as it is, by RFC 9110, section 9.2.1. */
export function isSafe(method: string): boolean {
  return /^(GET|HEAD|OPTIONS|TRACE)$/i.test(method);
}

/** Whether a method changes the resource that its URL names. */
export function isEdit(method: string): boolean {
  return /^(PUT|PATCH|DELETE)$/i.test(method);
}
