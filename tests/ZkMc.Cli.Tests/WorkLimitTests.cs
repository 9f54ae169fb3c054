using ZkMc.Language;
using ZkMc.Pipeline;
using ZkMc.Search;

namespace ZkMc.Cli.Tests;

/// <summary>Without a timeout the searches stop at amounts of work, so no verdict depends on the clock.</summary>
[TestClass]
public sealed class WorkLimitTests : WorkspaceTests
{
    [TestMethod]
    public void A_search_stops_at_its_allowance_unless_a_timeout_takes_its_place()
    {
        var (spec, scant) = (Work.Project(), new Settings { CertificateWork = 100 });

        Assert.AreEqual(Outcome.Undecided, Vendor.Check(spec, scant).Outcome);
        Assert.AreEqual(Outcome.Success, Vendor.Check(spec, scant with { Timeout = Workspace.Patience }).Outcome);
    }

    [TestMethod]
    public void A_visit_to_every_state_stops_at_its_allowance_where_memory_would_not_stop_it()
    {
        var loaded = Loader.FromText("observe: { x: 0..999 }\nproperties: { p: G F x >= 0 && G x < 1000 }", "[] true -> x = any 0..999");
        var options = new CounterexampleOptions { ExhaustiveOnly = true };
        CounterexampleResult Find(long work) =>
            CounterexampleSearch.Find(loaded.Model, loaded.Statement.Properties[0], options with { Work = work });

        Assert.IsInstanceOfType<CounterexampleResult.Unknown>(Find(10_000));
        Assert.IsInstanceOfType<CounterexampleResult.Holds>(Find(100_000_000));
    }

    [TestMethod]
    public void The_librarys_timeout_reads_as_a_minute_but_counts_only_once_it_is_set()
    {
        var options = new ZkMcOptions();
        Assert.AreEqual((TimeSpan.FromMinutes(1), null), (options.Timeout, options.ChosenTimeout));

        options.Timeout *= 2;
        Assert.AreEqual(TimeSpan.FromMinutes(2), options.ChosenTimeout);
    }
}
