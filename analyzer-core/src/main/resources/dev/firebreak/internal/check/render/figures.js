
/** The first unit that keeps the number short. Each comes with how many of it make the next. */
function amount(number, units) {
  let value = number;
  for (const [index, [unit, next]] of units.entries()) {
    if (!next || value < next) return `${index && value < 10 ? value.toFixed(1) : Math.round(value)} ${unit}`;
    value /= next;
  }
}

const bytes = count => amount(count, [['B', 1024], ['KiB', 1024], ['MiB', 1024], ['GiB', 1024], ['TiB']]);
const time = millis => amount(millis, [['ms', 1000], ['s', 60], ['min', 60], ['h']]);

/** What a run measured at a step. A shuffle's bytes are left to the shuffle where the picture has one. */
function figuresOf(step, hasShuffle) {
  const values = step.measured?.values ?? {};
  return [
    [values.taskMillis, millis => `${time(millis)} of tasks`],
    [values.repeatedMillis, millis => `${time(millis)} repeated`],
    [values.inputBytes, count => `${bytes(count)} read`],
    [!hasShuffle && values.shuffledBytes, count => `${bytes(count)} shuffled`],
    [values.spilledBytes, count => `${bytes(count)} spilled`],
  ].filter(([value]) => value).map(([value, words]) => element('small', 'figure', words(value)));
}

/** A box plot of one stage's task times, from nothing to the longest. */
function drawSpread(stage) {
  const {least, lowerQuartile, median, upperQuartile, most} = stage.millis;
  const part = (className, from, to) => {
    const made = element('i', className);
    made.style.left = `${100 * from / (most || 1)}%`;
    made.style.width = `${100 * (to - from) / (most || 1)}%`;
    return made;
  };
  const plot = element('div', 'plot', part('range', least, most), part('middle', lowerQuartile, upperQuartile), part('median', median, median));
  const words = stage.tasks === 1 ? `1 task of ${time(most)}` : `${stage.tasks} tasks: median ${time(median)}, longest ${time(most)}`;
  return element('div', 'spread', stage.tasks === 1 ? '' : plot, element('small', '', words));
}
