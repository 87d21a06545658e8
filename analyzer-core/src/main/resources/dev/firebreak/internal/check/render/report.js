
const PAGE = 200;
const byId = id => document.getElementById(id);
const report = JSON.parse(byId('data').textContent);
let matching = [];

/** A message, with what stands in backticks as code. */
function prose(tag, text) {
  return element(tag, '', ...text.split('`').map((part, index) => (index % 2 ? element('code', '', part) : part)));
}

function code(place) {
  const text = place.sourceLine;
  if (!text) return '';
  const start = place.column - 1;
  const end = place.endLine > place.line ? text.length : place.endColumn - 1;
  return element('pre', '', element('span', 'number', String(place.line)), text.slice(0, start).trimStart(),
    element('mark', '', text.slice(start, end)), text.slice(end));
}

/** A finding's lines among their neighbours; only its first line where the report has no more. */
function excerpt(place) {
  const {firstLine, lines} = place.excerpt;
  if (!lines.length) return code(place);
  return element('pre', '', ...lines.map((text, index) => {
    const line = firstLine + index;
    const number = element('span', 'number', String(line));
    if (line < place.line || line > place.endLine) return element('div', 'near', number, text);
    const start = line === place.line ? place.column - 1 : text.length - text.trimStart().length;
    const end = line === place.endLine ? Math.max(start, place.endColumn - 1) : text.length;
    return element('div', '', number, text.slice(0, start), element('mark', '', text.slice(start, end)), text.slice(end));
  }));
}

function fixOf(fix) {
  const lines = fix.preview.trimEnd().split('\n').map(line => element('div', line[0] === '+' ? 'added' : 'removed', line));
  return [prose('p', `\`${fix.isSafe ? '--fix' : '--fix --unsafe-fixes'}\` makes this change:`), element('pre', '', ...lines)];
}

function pageOf(id) {
  if (!Object.hasOwn(report.rules, id)) return '';
  const body = element('div', '');
  // The one piece of HTML: made from the rule's Markdown, with any HTML in that escaped.
  body.innerHTML = report.rules[id].page;
  return element('details', '', element('summary', '', `About this rule: ${report.rules[id].title}`), body);
}

function show(finding, entry) {
  document.querySelector('[aria-current]')?.removeAttribute('aria-current');
  entry.setAttribute('aria-current', 'true');
  const section = (title, parts) => (parts.length ? [element('h3', '', title), ...parts] : []);
  const {path, line, column} = finding.place;
  const evidence = finding.evidence.map(other => element('div', 'evidence',
    prose('p', (other.place.path === path ? '' : `${other.place.path}: `) + other.message), code(other.place)));
  const detail = byId('detail');
  detail.className = finding.level;
  detail.replaceChildren(
    element('div', 'where', element('span', 'badge', finding.level.toLowerCase()), `${finding.ruleId} \u00b7 ${path}:${line}:${column}`),
    prose('h2', finding.message), excerpt(finding.place),
    ...section('Measured', finding.cost ? [prose('p', finding.cost.text)] : []),
    ...section('The job', finding.job.length ? [drawJob(finding)] : []),
    ...section('Evidence', evidence),
    ...section('What to write instead', [...(finding.advice ? [prose('p', finding.advice)] : []), ...(finding.fix ? fixOf(finding.fix) : [])]),
    pageOf(finding.ruleId));
  detail.querySelector('.step.faulty')?.scrollIntoView({inline: 'center', block: 'nearest'});
  detail.scrollTop = 0;
}

/** The share that the finding is ranked by. */
function costOf(finding) {
  const {runShare = 0, resultShare = 0} = finding.cost?.figures ?? {};
  const percent = Math.floor(Math.max(runShare, resultShare) / 10);
  return percent ? element('span', 'figure', `${percent}% of ${resultShare > runShare ? "the driver's limit" : "the run's task time"}`) : '';
}

function listMore() {
  const list = byId('list');
  for (const finding of matching.slice(list.children.length, list.children.length + PAGE)) {
    const entry = element('button', `entry ${finding.level}`, element('b', '', finding.ruleId),
      element('span', '', `${finding.level.toLowerCase()} \u00b7 ${fileName(finding.place.path)}:${finding.place.line}`), costOf(finding));
    entry.addEventListener('click', () => show(finding, entry));
    list.append(entry);
  }
  byId('more').hidden = list.children.length >= matching.length;
}

function filter() {
  const [level, rule, file] = ['level', 'rule', 'file'].map(id => byId(id).value);
  matching = report.findings.filter(finding => (!level || finding.level === level) && (!rule || finding.ruleId === rule)
    && finding.place.path.toLowerCase().includes(file.toLowerCase()));
  byId('count').textContent = `${matching.length} of ${report.findings.length} findings`;
  byId('list').replaceChildren();
  byId('detail').replaceChildren(element('p', 'where', report.findings.length ? 'No finding matches these filters.' : 'No findings.'));
  listMore();
  byId('list').firstChild?.click();
}

function offer(id, all, valueOf) {
  const counts = new Map();
  report.findings.forEach(finding => counts.set(valueOf(finding), (counts.get(valueOf(finding)) ?? 0) + 1));
  byId(id).append(new Option(all, ''), ...[...counts].sort().map(([value, count]) => new Option(`${value.toLowerCase()} (${count})`, value)));
}

byId('summary').textContent = report.summary;
byId('problems').append(...report.problems.map(problem => element('p', '', `Not checked: ${problem}`)));
offer('level', 'All levels', finding => finding.level);
offer('rule', 'All rules', finding => finding.ruleId);
new Set(report.findings.map(finding => finding.place.path)).forEach(path => byId('files').append(new Option(path)));
byId('filters').addEventListener('input', filter);
byId('filters').addEventListener('submit', event => event.preventDefault());
byId('more').addEventListener('click', listMore);
filter();
