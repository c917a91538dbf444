/** The error that `action` throws, so that a test can match its fields. */
export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Expected an error, but the call returned.');
}
