using ZkMc.Circuits;
using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Search.Derivations;
using ZkMc.Search.Logs;
using ZkMc.Search.Tests.Derivations;

namespace ZkMc.Search.Tests.Logs;

/// <summary>A model with logs that it follows, and no other claim.</summary>
internal sealed record Followed(Model Model, params RunLog[] Logs)
{
    public static RunLog LogOf(RowKind kind, IEnumerable<ImmutableArray<BigInteger?>> rows)
    {
        ImmutableArray<ImmutableArray<BigInteger?>> all = [.. rows];
        return new RunLog("log", "log.csv", kind, all, [.. Enumerable.Range(2, all.Length)]);
    }

    /// <summary>The log is CSV, with a space between lines.</summary>
    public static Followed Of(string spec, string model, string log, string rows = "changes")
    {
        var loaded =
            Loader.FromText($"{spec}\nruns: {{ log: {{ log: log.csv, rows: {rows} }} }}", model, ("log.csv", log.Replace(' ', '\n')));
        Assert.IsTrue(loaded.Succeeded, loaded.ToString());
        return new Followed(loaded.Model, loaded.Statement.Runs[0]);
    }

    public LogResult Search(long work = LogSearch.DefaultWork) => LogSearch.Run(Model, Logs[0], work);

    public DerivedCircuit Derive()
    {
        var scheduled = Scheduler.Expand(Model);
        var machine = MachineCompiler.Compile(scheduled, new MachineOptions(LeastInitialState.Find(scheduled).Value, false, 16, 8));
        var claims = new Claims([.. Logs.Select(log => new AutomatonClaim(LogClaim.Of(log).Automaton, AsksForRun: true))]);
        var legs = Logs.Select((log, claim) =>
            LogLegs.Of(machine, claims, claim, log, Assert.IsInstanceOfType<LogResult.Followed>(LogSearch.Run(Model, log)), default))
                .ToList();
        var certificate = CertificateBlock.Build(machine, claims, Condition.True, legs.ConvertAll(log => log.Start), 4, logs: legs);
        return Deriver.Derive(machine, certificate, Frame.Build(claims, certificate.Wiring));
    }

    /// <summary>The rows of a derivation that the kernel accepts.</summary>
    public int Accepted(string context = "")
    {
        var derived = Derive();
        Assert.IsNotNull(derived, context);
        Assert.IsNull(derived.Circuit.FindFlaw(derived.Derivation), context);
        return Witnessed.RowsOf(derived.Derivation);
    }
}
