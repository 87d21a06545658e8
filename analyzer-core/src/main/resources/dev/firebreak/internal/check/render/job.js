'use strict';

/** Strings among the children become text nodes, so nothing from a report is ever read as HTML. */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function fileName(path) {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** What passes between the driver and a step, and what the driver has of it. */
function exchange(step) {
  if (step.kind === 'FETCH') return [step.hasFunction ? '\u2191\u2193' : '\u2193', 'result'];
  if (step.kind === 'LOCAL') return ['\u2191', 'data'];
  if (step.hasFunction) return ['\u2191', 'function'];
  return step.kind === 'ACTION' ? ['\u2191', 'starts it'] : null;
}

/** Draws the executors' stages in one lane, and the driver in another below. */
function drawJob(finding) {
  const job = element('div', 'job');
  const place = (made, column, end) => {
    made.style.gridColumn = `${column} / ${end ?? column + 1}`;
    return made;
  };
  const lane = (name, row) => {
    job.append(place(element('div', 'lane', name), 1));
    job.lastChild.style.gridRow = row;
  };
  let column = 2;
  let stageStart = 2;
  let stages = 0;
  const closeStage = () => job.prepend(place(element('div', 'stage', `Stage ${++stages}`), stageStart, column));
  for (const step of finding.job) {
    const fault = step.isFaulty ? ' faulty' : '';
    const {shuffledBytes, resultBytes} = step.measured?.values ?? {};
    const hasShuffle = step.shuffles && column > 2;
    if (hasShuffle) {
      closeStage();
      job.append(place(element('div', 'shuffle' + fault, element('b', '', '\u21c9'), 'shuffle',
        shuffledBytes ? element('small', 'figure', bytes(shuffledBytes)) : ''), column++));
      stageStart = column;
    }
    const where = step.path === finding.place.path ? `line ${step.line}` : `${fileName(step.path)}:${step.line}`;
    const box = element('div', `step ${step.kind}${fault}${column > stageStart ? ' follows' : ''}`,
      element('b', '', step.name), element('small', '', where), element('small', '', step.other && `with ${step.other}`),
      ...figuresOf(step, hasShuffle), ...(step.measured?.stages ?? []).map(drawSpread));
    job.append(place(box, column));
    const [arrow, held] = exchange(step) ?? [];
    if (arrow) {
      const passes = step.shuffles ? '' : fault;
      const size = step.kind === 'FETCH' && resultBytes ? `: ${bytes(resultBytes)}` : '';
      job.append(place(element('div', 'link' + passes, arrow), column), place(element('div', 'held' + passes, held + size), column));
    }
    column++;
  }
  closeStage();
  job.prepend(place(element('div', 'driver'), 2, column));
  lane('Executors', 1);
  lane('Driver', 3);
  return job;
}
