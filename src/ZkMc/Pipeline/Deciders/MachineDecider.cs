using ZkMc.Circuits;
using ZkMc.Schemes.Sealed;
using ZkMc.Search.Derivations;

namespace ZkMc.Pipeline;

/// <summary>Finds certificates that stay secret, and derives all claims about the machine from them and from the runs found.</summary>
internal sealed class MachineDecider(MachineProject project, Settings settings, SpecReport report)
    : PropertyDecider(project, settings, report)
{
    /// <summary>Holds in every reachable state, and implies that no variable is out of range and no command faults.</summary>
    private Condition? safe;

    private Model Model => project.Scheduled;

    /// <summary>A machine cannot stop, so <c>ranges</c> needs a certificate about all variables anyway.</summary>
    public override RaceResult? ExamineHidden() => null;

    public override ProveRequest Gather()
    {
        Settings.Job.Report("deriving", 0, 0);
        var decided = Report.Properties.ToDictionary(property => property.Property.Name, StringComparer.Ordinal);
        var sorted = SealedClaims.Sorted(project.Statement.Properties);
        var (machine, claims) = (project.Machine, SealedClaims.Of(sorted));
        var cases = sorted.SelectMany((property, claim) => CasesOf(decided[property.Name], claims, claim));
        var rank = SealedSizes.Rank.Pad(0, project.Statement.Shape.Rank, new SourceSpan(project.Statement.File));
        var certificate = CertificateBlock.Build(machine, claims, safe!, [.. cases], rank);
        var derived = Deriver.Derive(machine, certificate, Frame.Build(claims, certificate.Wiring), Cancellation)
            ?? throw new InvalidOperationException("The certificates of the model do not fit its machine.");
        return base.Gather() with { Derived = derived };
    }

    protected override PropertyReport CheckWritten(Property property, WrittenCertificate written)
    {
        var split = project.Splitter.Split(written);
        var certified = Check(property, CertificateExpander.Expand(split, Model.Variables, Cancellation));
        if (certified.Evidence?.Certificate is not { } certificate)
        {
            return Failed(property, certified.Failure!);
        }

        return property.IsRanges ? DecideRanges(property, split, certificate) : Holds(property, certificate);
    }

    protected override PropertyReport Search(Property property)
    {
        if (property.IsRanges)
        {
            return DecideRanges(property, null, null);
        }

        var race = Race(property, null);
        return race is { Trace: null, Evidence: { } evidence } ? Holds(property, evidence.Certificate) : Unproved(property, race);
    }

    private static PropertyReport Holds(Property property, Certificate? certificate) =>
        new(property, Verdict.Holds) { Evidence = new PropertyEvidence(property, null, certificate) { IsSealed = true } };

    private static bool HaveSameStates(Property one, Property other) => one.Automaton.States.Length == other.Automaton.States.Length;

    private IEnumerable<CertificateCase> CasesOf(PropertyReport decided, Claims claims, int claim)
    {
        if (decided.Property.AsksForRun)
        {
            return RunCertificate.Cases(project.Machine, claims, claim, decided.Trace!, decided.Property.At, Cancellation);
        }

        // Every case may presume `safe`, which leaves nothing to say of `ranges`.
        return decided.Property.IsRanges
            ? [new CertificateCase(claims.StateOf(claim, 0), Condition.True, [], [])]
            : CertificateCase.Of(decided.Evidence!.Certificate!, claims, claim);
    }

    private PropertyReport DecideRanges(Property ranges, WrittenCertificate? hint, Certificate? written)
    {
        var inRange = RangeGuard.InRange(Model) with { At = ranges.At };
        var fitting = HaveSameStates(ranges, inRange) ? written : null;
        var certificate = Check(inRange, CertificateExpander.InRange(inRange, Model.Variables)).Evidence?.Certificate
            ?? (fitting is null ? null : Check(inRange, fitting).Evidence?.Certificate);
        if (certificate is null)
        {
            var race = Race(inRange, hint);
            if (race.Evidence is null)
            {
                return Unproved(ranges, race);
            }

            certificate = race.Evidence.Certificate;
        }

        safe = Condition.Any(certificate.States[0].Finite.Select(finite => Condition.Of(finite.Region)));
        return Holds(ranges, HaveSameStates(ranges, inRange) ? certificate : written);
    }

    private RaceResult Race(Property property, WrittenCertificate? hint)
    {
        // Without linear cases there is no certificate to be had, and that is an error of its own.
        _ = project.Split;
        hint ??= project.Loaded.Hints.GetValueOrDefault(property.Name) is { } given ? project.Splitter.Split(given) : null;
        return Race(property, Linear(property), new CertificateOptions { DiscloseLittle = false, Hint = hint });
    }

    private Certified Check(Property property, Certificate certificate) =>
        Certification.Check(project.Split, Linear(property), certificate, Cancellation);

    private LinearProperty Linear(Property property) => PropertyCompiler.Compile(project.Splitter.Split(property), Model.Variables);
}
