/** The script of the report's page. It runs in the reader's browser. */
import { copyAccept } from './case.ts';
import { copy } from './clipboard.ts';
import { byId, onClick } from './dom.ts';
import { startKeys } from './keys.ts';
import { startList } from './list.ts';
import { report } from './report.ts';
import { startStage } from './stage.ts';
import { showSummary } from './summary.ts';
import { toggleTheme } from './theme.ts';
import { startZoom } from './zoom.ts';

showSummary();
startZoom();
startStage();
startList();
startKeys();
onClick('theme', toggleTheme);
onClick('copy', copyAccept);
onClick('accept-all', () => void copy(report.acceptAll));
byId('accept-all').hidden = !report.acceptAll || !report.cases.some(({ accept }) => accept);
