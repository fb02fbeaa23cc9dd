// The stepping page works without scripts. These modules make it smooth.

import "./requests.js";
import "./log.js";
