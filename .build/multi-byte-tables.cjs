// A JSON file that is itself a bundle's entry exports nothing.
module.exports = require('../node_modules/@exodus/bytes/fallback/multi-byte.encodings.json');
