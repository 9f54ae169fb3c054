using ZkMc.Circuits;
using ZkMc.Language;
using ZkMc.Logic;
using ZkMc.Search.Derivations;

namespace ZkMc.Search.Tests.Derivations;

/// <summary>A model with polyhedral certificates of some properties: all that the deriver starts from.</summary>
internal sealed record Certified(Model Model, Condition Safe, ImmutableArray<(Property Property, Certificate Certificate)> Proved)
{
    public delegate Certificate Finder(Model model, LinearSystem system, Property property);

    /// <summary>For <c>ranges</c>, which follows from <see cref="Safe"/> alone.</summary>
    private static Certificate Trivial => new(1, [new StateRank([new Logic.RankCase(Polyhedron.Everything, [Form.Zero])], [])]);

    /// <summary>Claims, with no check, that no step leaves the types.</summary>
    public static Certified ByTypes(LoadResult loaded) =>
        new(loaded.Model, Condition.Of(Variable.Box(loaded.Model.Variables)), [(loaded.Statement.Properties[^1], Trivial)]);

    /// <summary>Covers the properties that get a certificate. Null if the model is not shown to stay in range and free of faults.</summary>
    public static Certified Of(LoadResult loaded, Func<Variable, bool> isInput = null, Finder find = null)
    {
        find ??= Search;
        var model = loaded.Model with
        {
            Deadlock = DeadlockMode.Stutter,
            Variables = [.. loaded.Model.Variables.Select(v => v with { IsInput = isInput?.Invoke(v) ?? false })],
        };
        var splitter = new ProductSplitter(model.Variables);
        var linear = splitter.Split(Logic.Inputs.Assign(model));
        var system = SystemCompiler.Compile(linear);
        var isBad = !Condition.Of(Variable.Box(model.Variables)) | Condition.Any(linear.Faults.Select(fault => fault.When));
        var sane = Property.Never("sane", null, "", isBad);
        if ((Checked(sane, CertificateExpander.InRange(sane, model.Variables)) ?? find(linear, system, sane)) is not { } safe)
        {
            return null;
        }

        return new Certified(
            model,
            Condition.Any(safe.States[0].Finite.Select(finite => Condition.Of(finite.Region))),
            [.. loaded.Statement.Properties.Select(p => (p, Certificate: Certify(p))).Where(pair => pair.Certificate is not null)]);

        Certificate Checked(Property property, Certificate certificate) =>
            Certification.Check(system, PropertyCompiler.Compile(property, model.Variables), certificate).Evidence?.Certificate;

        Certificate Certify(Property property)
        {
            if (property.IsRanges)
            {
                return Trivial;
            }

            var written = loaded.Certificates.TryGetValue(property.Name, out var text)
                ? Checked(splitter.Split(property), CertificateExpander.Expand(splitter.Split(text), model.Variables))
                : null;
            return written ?? find(linear, system, splitter.Split(property));
        }
    }

    public static Certificate Search(Model model, LinearSystem system, Property property)
    {
        var isFinite = model.Variables.All(v => v.Type.IsBounded && v.Type.Max - v.Type.Min < 16);
        if (isFinite && CounterexampleSearch.Find(model, property, new() { UseZ3 = false }) is CounterexampleResult.Violated)
        {
            return null;
        }

        var linear = PropertyCompiler.Compile(property, model.Variables);
        return CertificateSearch.Find(system, linear, new() { DiscloseLittle = false }).Certificate;
    }

    public (CompiledMachine Machine, CertificateBlock Certificate, Frame Frame) Build()
    {
        var claims = new Claims([.. Proved.Select(proved => new AutomatonClaim(proved.Property.Automaton, AsksForRun: false))]);
        var machine = MachineCompiler.Compile(Model, new MachineOptions(LeastInitialState.Find(Model).Value, false, 16, 8));
        var cases = Proved.SelectMany((proved, claim) => CertificateCase.Of(proved.Certificate, claims, claim));
        var certificate = CertificateBlock.Build(machine, claims, Safe, [.. cases], leastRank: 4);
        return (machine, certificate, Frame.Build(claims, certificate.Wiring));
    }

    public DerivedCircuit Derive()
    {
        var (machine, certificate, frame) = Build();
        return Deriver.Derive(machine, certificate, frame);
    }
}
