// A changelog says what changed for users, so it has no commit and no list of bumped dependencies.
module.exports = {
  getReleaseLine: async ({ summary }) => `- ${summary}`,
  getDependencyReleaseLine: async () => '',
};
