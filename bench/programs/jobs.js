export function* jobs(count) {
  for (let id = 0; id < count; id++) {
    yield { id, title: `job ${id}`, state: id % 3 ? 'done' : 'failed', seconds: id / 8, owner: { name: 'Ada' } };
  }
}
