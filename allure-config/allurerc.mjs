// Allure 3. It imports nothing, so it works with `npx allure` wherever it is copied.
export default {
  // The ring beside the name shows the share of tests that passed, which is no reliability.
  name: "Test results",
  output: "target/allure-report",
  // Keep this file between runs: it holds the trends.
  historyPath: "allure-history/history.jsonl",
  categories: {
    rules: [
      {
        name: "Below threshold",
        matchers: {
          statuses: ["failed"],
          message: /^(Reliability|Expected cost) .* is (below the required|above the allowed) /,
        },
        groupByMessage: false,
      },
      {
        name: "Worse than the baseline",
        matchers: { statuses: ["failed"], message: /^Worse than the baseline: / },
        groupByMessage: false,
      },
      {
        name: "Pinned input fails",
        matchers: { statuses: ["failed"], message: /^Pinned inputs? of mustSucceed / },
        groupByMessage: false,
      },
      {
        name: "Undecided",
        matchers: { statuses: ["failed"], message: /^Undecided: / },
        groupByMessage: false,
      },
      {
        name: "Misconfigured",
        matchers: {
          statuses: ["broken"],
          trace: /^org\.junit\.jupiter\.api\.extension\.ExtensionConfigurationException/,
        },
        groupByMessage: false,
      },
    ],
  },
  plugins: {
    awesome: {
      options: {
        singleFile: true,
        groupBy: ["testClass"],
        charts: [
          { type: "currentStatus", title: "This run" },
          { type: "statusDynamics", title: "Results by run" },
          { type: "statusTransitions", title: "Tests whose result changed" },
          { type: "durations", title: "Analysis time", groupBy: "none" },
        ],
      },
    },
  },
};
