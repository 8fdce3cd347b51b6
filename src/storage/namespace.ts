/** Every key that the plugin writes to a store starts with this. */
export const NAMESPACE = '$.ajaxCache:';

/** The item in localStorage that holds the latest changes of all pages. */
export const CHANGE_LOG = `${NAMESPACE}changes`;

/** The item in any other store that lists which of those changes were applied to it. */
export const APPLIED_CHANGE_IDS = `${NAMESPACE}caughtUp`;
