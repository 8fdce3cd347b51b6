/** The libraries that real pages use, as paths in node_modules. */
export const LIBRARIES = {
  underscore: 'underscore/underscore-umd.js',
  backbone: 'backbone/backbone.js',
  pjax: 'jquery-pjax/jquery.pjax.js',
  'mockjax 2': 'mockjax2/dist/jquery.mockjax.js',
  'mockjax 3': 'jquery-mockjax/dist/jquery.mockjax.js',
  binarytransport: 'jquery-binarytransport/jquery.binarytransport.js',
};
