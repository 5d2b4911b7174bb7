import { expect, test } from 'vitest';
import { calibrate } from '../../bench/support/calibrate.js';
import { influenza } from '../support/data.js';
import { describeWithSharedData } from '../support/shared-data.js';

describeWithSharedData('columns simulated on the shallow H2 tree', () => {
  test('χ² rejects too many that have no shift, and the bootstrap does not', async () => {
    const trial = { nulls: 400, shifted: 40, bootstrap: 199, seed: 1 };
    const { chiSquare, bootstrap } = await calibrate(influenza('H2'), trial);
    expect(chiSquare.rejected(0.01)).toBeGreaterThan(0.03);
    expect(bootstrap.rejected(0.05)).toBeLessThanOrEqual(0.07);
    expect(bootstrap.rejected(0.01)).toBeLessThanOrEqual(0.02);
    // A p-value that was always large would pass the lines above.
    expect(bootstrap.rejected(0.5)).toBeGreaterThan(0.35);
  });
});
