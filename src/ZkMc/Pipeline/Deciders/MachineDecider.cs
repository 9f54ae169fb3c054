using ZkMc.Search.Diagrams;

namespace ZkMc.Pipeline;

/// <summary>Finds certificates that stay secret, and derives all claims about the machine from them and from the runs found.</summary>
internal sealed class MachineDecider(MachineProject project, Settings settings, SpecReport report)
    : PropertyDecider(project, settings, report)
{
    private readonly DiagramSearch diagrams = new(
        project.Scheduled, settings.NeedsCertificates, [.. project.Loaded.Certificates.Values.Select(c => c.Diagram).OfType<WrittenDiagram>()]);

    /// <summary>
    /// Holds in every reachable state, and implies that no variable is out of range and no command faults. Null where a diagram shows that.
    /// </summary>
    private Condition? safe;

    private Model Model => project.Scheduled;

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
        return Decided(property, race, race.Evidence?.Certificate);
    }

    protected override RaceResult SearchForRun(Property property) =>
        new Turns(project, Settings, diagrams).Run(property, OptionsFor(property, null), needsCertificate: false);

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

        // Where the diagrams cannot stand in, a model that has no linear cases is an error of its own.
        _ = race is { Trace: null, Drawn: DiagramResult.PastLimit } && !diagrams.IsFinite ? (project.Split, project.Linear(property)) : default;
        return Unproved(property, race);
    }

    private PropertyReport CheckDiagram(Property property, WrittenDiagram diagram, SourceSpan at)
    {
        switch (diagrams.Check(property, diagram, Cancellation))
        {
            case DiagramResult.Holds(var certificate):
                return Holds(property, null) with { Diagram = certificate };
            case DiagramResult.Wrong(var reason):
                var message = $"The certificate of '{property.Name}' is wrong: {reason}. If the model has changed, save it again.";
                return Failed(property.IsRanges ? RangeGuard.InRange(project.Model) : property, Diagnostic.Error(
                    LogicCodes.WrongCertificate, at, message)) with { Property = property };
            case var other:
                throw new InputException(LogicCodes.TooMuchWork, at, $"This diagram cannot be checked.\n  {((DiagramResult.PastLimit)other).Reason}");
        }
    }

    private PropertyReport DecideRanges(Property ranges, WrittenCertificate? hint, Certificate? written)
    {
        var inRange = RangeGuard.InRange(Model) with { At = ranges.At };
        var fitting = HaveSameStates(ranges, inRange) ? written : null;
        var certificate = Project.IfLinear(() => Check(inRange, CertificateExpander.InRange(inRange, Model.Variables)))?.Evidence?.Certificate
            ?? (fitting is null ? null : Check(inRange, fitting).Evidence?.Certificate);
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
        return Holds(ranges, HaveSameStates(ranges, inRange) ? certificate : written);
    }

    private RaceResult Race(Property property, WrittenCertificate? hint) =>
        new Turns(project, Settings, diagrams).Run(property, OptionsFor(property, hint), Settings.NeedsCertificates);

    private CertificateOptions OptionsFor(Property property, WrittenCertificate? hint)
    {
        hint ??= project.Loaded.Hints.GetValueOrDefault(property.Name) is { } given ? project.Splitter.Split(given) : null;
        return Completed(property, new CertificateOptions { DiscloseLittle = false, Hint = hint });
    }

    private Certified Check(Property property, Certificate certificate) =>
        Certification.Check(project.Split, project.Linear(property), certificate, Cancellation);
}
