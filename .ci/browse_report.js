// Run by test-html, in the folder of its reports. Arguments: the browser, and a file for a screenshot if one is wanted.
'use strict';
const assert = require('node:assert/strict');
const {chromium} = require('playwright-core');

async function main([executablePath, screenshot]) {
  const browser = await chromium.launch({executablePath, args: ['--disable-gpu', '--disable-quic']});
  try {
    const page = await browser.newPage({viewport: {width: 1340, height: 860}, offline: true});
    const troubles = [];
    page.on('pageerror', error => troubles.push(error.message));
    page.on('console', message => troubles.push(message.text()));
    page.on('request', request => request.isNavigationRequest() || troubles.push(request.url()));

    await page.goto(`file://${process.cwd()}/demo.html`);
    await page.selectOption('#level', 'ERROR');
    assert.equal(await page.locator('.entry').count(), 5);
    await page.selectOption('#level', '');
    await page.fill('#file', 'delays');
    assert.equal(await page.locator('.entry').count(), 3);
    await page.fill('#file', '');
    await page.click('.entry:has-text("group-by-key-aggregation")');
    assert.deepEqual(await page.locator('.step b').allTextContents(),
      ['textFile', 'map', 'cache', 'mapToPair', 'groupByKey', 'mapValues', 'saveAsTextFile']);
    assert.equal(await page.textContent('.step.faulty b'), 'groupByKey');
    assert.equal(await page.locator('.stage').count(), 2);
    assert.match(await page.textContent('.added'), /reduceByKey\(Long::sum\)/);
    assert.match(await page.textContent('details'), /When it stays silent/);
    const lines = await page.locator('#detail > pre').first().locator('div').allTextContents();
    assert.ok(lines.length >= 5 && lines[3].includes('groupByKey'), lines.join('\n'));
    assert.equal(await page.textContent('#detail > pre mark'), 'groupByKey');
    await page.selectOption('#rule', 'unbounded-lookup');
    assert.match(await page.textContent('#detail > h2'), /^lookup starts a Spark job/);

    await page.goto(`file://${process.cwd()}/stored.html`);
    await page.click('.entry:has-text("group-by-key-aggregation")');
    assert.deepEqual(await page.locator('#detail > pre').first().locator('div').allTextContents(), lines);

    await page.goto(`file://${process.cwd()}/measured.html`);
    const shares = (await page.locator('.entry .figure').allTextContents()).map(share => parseInt(share));
    assert.ok(shares.length >= 3);
    assert.deepEqual(shares, [...shares].sort((one, other) => other - one));
    assert.equal(await page.locator('.entry').first().locator('.figure').count(), 1);
    await page.click('.entry:has-text("group-by-key-aggregation")');
    assert.match(await page.textContent('#detail'), /It shuffled 15.3 MiB/);
    assert.ok((await page.locator('#detail .figure').allTextContents()).includes('15 MiB'));
    assert.match(await page.textContent('.step.faulty .spread'), /^3 tasks: median .*, longest /);
    assert.ok((await page.locator('.step.faulty .plot .range').boundingBox()).width > 0);
    if (screenshot) await page.screenshot({path: screenshot});

    await page.goto(`file://${process.cwd()}/big.html`);
    assert.equal(await page.textContent('#count'), '5000 of 5000 findings');
    await page.click('#more');
    assert.equal(await page.locator('.entry').count(), 400);
    assert.match(await page.textContent('.where'), /<\/script><img src=x/);
    assert.match(await page.textContent('#detail > pre'), /"<\/script><img src=x/);
    assert.match(await page.locator('#detail > pre .near').last().textContent(), /"<\/script><img src=x/);
    assert.equal(await page.locator('img').count(), 0);
    assert.deepEqual(troubles, []);
    console.log('ok: the HTML reports');
  } finally {
    await browser.close();
  }
}

main(process.argv.slice(2));
