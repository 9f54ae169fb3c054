using ZkMc.Search.Diagrams;

namespace ZkMc.Pipeline;

/// <summary>Finds certificates that stay secret, and derives all claims about the machine from them and from the runs found.</summary>
internal sealed class MachineDecider(MachineProject project, Settings settings, SpecReport report)
    : PropertyDecider(project, settings, report)
{
    private readonly DiagramSearch diagrams = new(
        project.Scheduled, settings.NeedsCertificates,
        [.. project.Loaded.Certificates.Values.Select(c => c.Diagram).OfType<WrittenDiagram>()]);

    /// <summary>
    /// Holds in every reachable state, and implies that no variable is out of range and no command faults. Null where a diagram shows that.
    /// </summary>
    private Condition? safe;

    private Model Model => project.Scheduled;

    private Turns Turns => field ??= new Turns(project, Settings, diagrams);

    /// <summary>A machine cannot stop, so <c>ranges</c> needs a certificate about all variables anyway.</summary>
    public override RaceResult? ExamineHidden() => null;

    public override ProveRequest Gather()
    {
        Settings.Job.Report("deriving", 0, 0);
        return base.Gather() with { Derived = new ClaimsDeriver(project, Report.Properties, Cancellation).Derive(diagrams, safe) };
    }

    protected override PropertyReport CheckWritten(Property property, WrittenCertificate written)
    {
        if (written.Diagram is { } diagram)
        {
            return CheckDiagram(property, diagram, written.At);
        }

        var split = project.Splitter.Split(written);
        var certified = project.Check(property, CertificateExpander.Expand(split, Model.Variables, Cancellation), Cancellation);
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
        return Decided(property, race, race.Evidence?.Certificate);
    }

    protected override RaceResult SearchForRun(Property property) =>
        Turns.FindRun(property, () => base.SearchForRun(property));

    private static PropertyReport Holds(Property property, Certificate? certificate) =>
        new(property, Verdict.Holds) { Evidence = new PropertyEvidence(property, null, certificate) { IsSealed = true } };

    private static bool HaveSameStates(Property one, Property other) => one.Automaton.States.Length == other.Automaton.States.Length;

    private PropertyReport Decided(Property property, RaceResult race, Certificate? certificate)
    {
        if (race.Diagram is { } diagram)
        {
            return Holds(property, null) with { Diagram = diagram };
        }

        if (race.Evidence is not null || (race is { Holds: true, Trace: null } && !Settings.NeedsCertificates))
        {
            return Holds(property, certificate);
        }

        // Where the diagrams cannot stand in, a term that is not linear is an error of its own.
        return race.Trace is null && !diagrams.IsFinite && Turns.Refusal is { Code: LogicCodes.NotLinear } refusal
            ? throw new InputException(refusal)
            : Unproved(property, race);
    }

    private PropertyReport CheckDiagram(Property property, WrittenDiagram diagram, SourceSpan at)
    {
        switch (diagrams.Check(property, diagram, Cancellation))
        {
            case DiagramResult.Holds(var certificate):
                return Holds(property, null) with { Diagram = certificate };
            case DiagramResult.Wrong(var reason):
                var message = $"The certificate of '{property.Name}' is wrong: {reason}. If the model has changed, save it again.";
                var refuted = property.IsRanges ? Property.InRange(project.Model) : property;
                return Failed(refuted, Diagnostic.Error(LogicCodes.WrongCertificate, at, message)) with { Property = property };
            case var other:
                throw new InputException(
                    LogicCodes.TooMuchWork, at, $"This diagram cannot be checked.\n  {((DiagramResult.PastLimit)other).Reason}");
        }
    }

    private PropertyReport DecideRanges(Property ranges, WrittenCertificate? hint, Certificate? written)
    {
        var inRange = Property.InRange(Model) with { At = ranges.At };
        var fits = HaveSameStates(ranges, inRange);
        if (RangeSearch.IsSafeEverywhere(Model, Cancellation))
        {
            safe = Condition.Of(Variable.Box(Model.Variables));
            return Holds(ranges, fits && Settings.SavesCertificates ? CertificateExpander.InRange(inRange, Model.Variables) : written);
        }

        var certificate = fits && written is not null ? project.Check(inRange, written, Cancellation).Evidence?.Certificate : null;
        if (certificate is null)
        {
            var race = Race(inRange, hint);
            if (race.Evidence is null || race.Diagram is not null)
            {
                return Decided(ranges, race, null);
            }

            certificate = race.Evidence.Certificate;
        }

        safe = Condition.Any(certificate.States[0].Finite.Select(finite => Condition.Of(finite.Region)));
        return Holds(ranges, fits ? certificate : written);
    }

    private RaceResult Race(Property property, WrittenCertificate? hint) => Turns.Run(property, OptionsFor(property, hint));

    private CertificateOptions OptionsFor(Property property, WrittenCertificate? hint)
    {
        hint ??= project.Loaded.Hints.GetValueOrDefault(property.Name) is { } given ? project.Splitter.Split(given) : null;
        return Completed(property, new CertificateOptions { DiscloseLittle = false, Hint = hint });
    }
}
