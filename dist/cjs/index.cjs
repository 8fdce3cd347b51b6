'use strict';

require('./shared/binary-transport.cjs');
var index = require('./shared/index.cjs');



exports.install = index.install;
