import assert from 'node:assert/strict';
import { pictureName } from '../../src/ui/paste/picture-name';

describe('The name of a pasted picture', () => {
  const variables = { document: '', title: 'C', date: '2026-01-02', time: '030405' };

  it('shows every step upwards, whether from backslashes or from an empty variable', () => {
    for (const pattern of ['../x.gif', '..\\x.gif', '.${document}./x.gif', 'a/../../x.gif'])
      assert.deepEqual(pictureName(pattern, variables), { subfolder: '..', stem: 'x', extension: 'gif' });
  });

  it('is never an absolute path of any system', () => {
    for (const pattern of ['/x', '\\\\server\\share\\x', 'C:\\x', 'c:x', '${title}:/x', '${document}/x'])
      assert.throws(() => pictureName(pattern, variables), /pictureName is an absolute path/, pattern);
  });

  it('has no folder that Windows could take for its parent', () => {
    for (const pattern of ['.. /x', 'a/.../x']) assert.throws(() => pictureName(pattern, variables), /only dots/);
  });
});
