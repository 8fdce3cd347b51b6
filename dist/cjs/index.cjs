'use strict';

var index = require('./shared/index.cjs');
require('./shared/settings.cjs');



exports.install = index.install;
