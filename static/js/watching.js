// The watch page.

import "./requests.js";
import "./tables.js";
import "./pointing.js";
