function ignoreToJson(name) {
    return this[name];
}
/**
 * `JSON.stringify`. Support: Prototype 1.6, whose `Array.prototype.toJSON` would turn each array
 * into a string.
 */
function toJson(value) {
    return JSON.stringify(value, 'toJSON' in Array.prototype ? ignoreToJson : undefined);
}

// Each reader returns its value with a checked type, or throws a TypeError that names the option.
function show(value) {
    if (typeof value === 'number')
        return String(value);
    try {
        return toJson(value) ?? typeof value;
    }
    catch {
        return typeof value;
    }
}
/** Throws a TypeError with the option's name, what is accepted, and the bad value. */
function throwInvalid(name, value, accepted) {
    throw new TypeError(`ajaxCache: ${name} must be ${accepted}, not ${show(value).slice(0, 200)}`);
}
function hasMethods(value, ...names) {
    return names.every((name) => typeof Object(value)[name] === 'function');
}
function readStore(name, value) {
    const valid = value === true || value === 'memory' || hasMethods(value, 'getItem', 'setItem', 'removeItem');
    return valid
        ? value
        : throwInvalid(name, value, `true, 'memory' or an object with getItem, setItem and removeItem`);
}
function readNames(name, value) {
    if (value == null)
        return [];
    const names = [value].flat();
    return names.every((item) => typeof item === 'string')
        ? names
        : throwInvalid(name, value, 'a string or an array of strings');
}
function readCallback(name, value) {
    return typeof value === 'function'
        ? value
        : throwInvalid(name, value, 'a function');
}
function readFlag(name, value) {
    return typeof value === 'boolean' ? value : throwInvalid(name, value, 'true or false');
}
function readKey(name, value) {
    const valid = (typeof value === 'string' && value) || Number.isFinite(value);
    return valid ? String(value) : throwInvalid(name, value, 'a string that is not empty');
}
/**
 * Checks that `value` is an object with no properties but `names`. `owner` is the function that
 * takes it.
 */
function readOptions(owner, value, names) {
    if (!value || typeof value !== 'object') {
        throwInvalid(`the options of ${owner}`, value, 'an object');
    }
    for (const name of Object.keys(value)) {
        if (!names.includes(name)) {
            throwInvalid(`an option of ${owner}`, name, `one of ${names.join(', ')}`);
        }
    }
    return value;
}

export { hasMethods, readCallback, readFlag, readKey, readNames, readOptions, readStore, throwInvalid, toJson };
