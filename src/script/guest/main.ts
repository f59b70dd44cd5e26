/** The bundle's entry. Nothing here may call the host as it loads: the result is a snapshot for every page. */
import './runtime/index.ts';
import './dom/index.ts';
import './cssom/index.ts';
import './web/index.ts';
import './canvas/index.ts';
import './runtime/page.ts';
