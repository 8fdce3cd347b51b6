'use strict';

var index = require('./shared/index.cjs');
require('./shared/jquery-api.cjs');
require('./shared/wait-for-jquery.cjs');



exports.cache = index.cache;
exports.install = index.install;
