using ZkMc.Circuits;
using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Search.Counterexamples;
using ZkMc.Search.Derivations;
using ZkMc.Search.Diagrams;

namespace ZkMc.Search.Tests.Diagrams;

/// <summary>A spec whose properties the diagrams decide alone.</summary>
internal sealed class Drawn
{
    public Drawn(LoadResult loaded)
    {
        Assert.IsTrue(loaded.Succeeded, loaded.ToString());
        (Loaded, Scheduled) = (loaded, Scheduler.Expand(loaded.Model));
        Search = new DiagramSearch(Scheduled, needsCertificates: true, [.. loaded.Certificates.Values.Select(written => written.Diagram)]);
    }

    public LoadResult Loaded { get; }

    public Model Scheduled { get; }

    public DiagramSearch Search { get; }

    public Property Ranges => Loaded.Statement.Properties[^1];

    public DiagramResult Decide(Property property, long work = long.MaxValue) =>
        Loaded.Certificates.GetValueOrDefault(property.Name) is { Diagram: var written }
            ? Search.Check(property, written, default)
            : Search.Decide(property, work, default);

    /// <summary>
    /// Holds each verdict to a visit to every state, replays each counterexample step by step, and has the kernel check a derivation of all
    /// that hold. It returns how many hold and how many do not, <c>ranges</c> aside; a range error counts as (0, -1).
    /// </summary>
    public (int Holding, int Violated) Examine(string text)
    {
        var exhaustive = new CounterexampleOptions { ExhaustiveOnly = true, AdvisesFairness = false };
        var ranges = Decide(Ranges);
        Assert.AreEqual(RangeSearch.Find(Loaded.Model, exhaustive) is CounterexampleResult.Holds, ranges is DiagramResult.Holds, text);
        if (ranges is DiagramResult.Violated(var escape))
        {
            var model = Loaded.Model;
            var isBad = !Condition.Of(Variable.Box(model.Variables)) | Condition.Any(model.Faults.Select(fault => fault.When));
            var confirmed = Confirmation.Of(model, Property.Never(Property.RangesName, null, "", isBad), escape, false, default);
            Assert.IsNotNull(Assert.IsInstanceOfType<CounterexampleResult.Violated>(confirmed, text).Trace.RangeError, text);
            return (0, -1);
        }

        var properties = Loaded.Statement.Properties[..^1].Where(property => !property.AsksForRun).ToList();
        var holding = properties.FindAll(property =>
        {
            var (result, tried) = (Decide(property), new Case(Loaded.Model, property));
            Assert.AreEqual(
                tried.Find(exhaustive) is CounterexampleResult.Holds, result is DiagramResult.Holds, $"{property.Name}\n{text}");
            if (result is DiagramResult.Violated(var trace))
            {
                tried.ReplayStepByStep(trace);
                Assert.IsInstanceOfType<CounterexampleResult.Violated>(Confirmation.Of(Loaded.Model, property, trace, false, default),
                    text);
            }

            return result is DiagramResult.Holds;
        });
        var derived = Derive([.. holding, Ranges]);
        Assert.IsNotNull(derived, text);
        Assert.IsNull(derived.Circuit.FindFlaw(derived.Derivation), text);
        return (holding.Count, properties.Count - holding.Count);
    }

    /// <summary>The last property is <c>ranges</c>.</summary>
    public DerivedCircuit Derive(List<Property> properties)
    {
        var claims = new Claims([.. properties.Select(property => new AutomatonClaim(property.Automaton, AsksForRun: false))]);
        var machine = MachineCompiler.Compile(Scheduled, new MachineOptions(LeastInitialState.Find(Scheduled).Value, false, 16, 8));
        var certificates = properties.ConvertAll(property => Assert.IsInstanceOfType<DiagramResult.Holds>(Decide(property)).Certificate);
        var diagram = new CertificateDiagram(claims, Search.Join(certificates, properties.Count - 1), properties.Count - 1);
        var sane = Condition.Of(Variable.Box(Scheduled.Variables)) & diagram.IsMember;
        var block = CertificateBlock.Build(machine, claims, sane, diagram.Cases, leastRank: 4, diagram);
        return Deriver.Derive(machine, block, Frame.Build(claims, block.Wiring));
    }
}
