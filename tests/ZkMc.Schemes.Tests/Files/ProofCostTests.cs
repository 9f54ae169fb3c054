using ZkMc.Logic;
using ZkMc.Schemes.Folding;
using ZkMc.Schemes.Symbolic;
using ZkMc.Schemes.Tests.Explicit;
using ZkMc.Schemes.Tests.Folding;
using ZkMc.Schemes.Tests.Symbolic;

namespace ZkMc.Schemes.Tests.Files;

/// <summary>Proofs whose every certificate is within its own budget, but which would still cost a verifier too much.</summary>
[TestClass]
public sealed class ProofCostTests
{
    private const string Together = "together take too much work";
    private static readonly RankCase Finite = new(Polyhedron.Everything, [Form.Zero]);
    private static readonly RankCase Infinite = new(Polyhedron.Everything, []);
    private static readonly Property Trivial = Property.Never("p", null, "", Condition.False);

    [TestMethod]
    public void The_linear_schemes_bound_the_work_of_all_certificates_together()
    {
        var checks = ChecksOf(Project.Pump());
        checks.Derive(0, long.MaxValue);
        checks.Work.Spend(4_000_000_000 - checks.Work.Spent);
        Expect.Refused(() => checks.Derive(1, long.MaxValue), SchemeCodes.PastLimit, Together);
        Expect.Refused(checks.CheckRules, SchemeCodes.PastLimit, Together);
    }

    [TestMethod]
    public void The_explicit_scheme_bounds_the_work_of_all_certificates_together()
    {
        var more = Enumerable.Range(0, 5).Select(p => $"  p{p}: {{ ltl: F level == 5, certificate: fills.rank }}\n");
        var cheat = new Forgery(Vendor.Tank(spec: Vendor.TankSpec + string.Concat(more)));
        var shape = new ByteWriter();
        shape.Integer(BigInteger.Pow(2, 8_000));
        shape.Integer(BigInteger.Pow(2, 8_000) + 1);
        cheat.Header = cheat.Header with { Shape = shape.ToArray() };
        var never = (-BigInteger.Pow(2, 250) * (Form.Variable(0) + Form.Variable(1))) + Form.Variable(0);
        RankCase[] idle = [.. Enumerable.Range(0, 2_000).Select(i => Finite with { Region = Polyhedron.Of(never + i) })];
        cheat.ChangeClaim = claim => claim.Certificate is { States: [var only] }
            ? claim with { Certificate = new(1, [only with { Finite = [.. idle, .. only.Finite] }]) }
            : claim;

        Expect.Rejected(cheat.Verify(), SchemeCodes.PastLimit, Together);
    }

    [TestMethod]
    public void A_prover_counts_the_work_that_a_verifier_will_whatever_the_padding()
    {
        var project = Project.Pump().Padded(new ShapeFloor(Hidden: 4));
        var checks = ChecksOf(project);
        for (var p = 0; p < project.Evidence.Length; p++)
        {
            checks.Derive(p, ForbiddenSize.Of(project.Evidence[p].Forbidden).Polyhedra);
        }

        checks.CheckRules();
        Assert.AreEqual(checks.Work.Spent, project.Evidence.Sum(evidence => evidence.Work));
        var costly = project with { Evidence = [.. project.Evidence.Select(evidence => evidence with { Work = 1_500_000_000 })] };
        Assert.Contains(Together, Assert.ThrowsExactly<InputException>(() => costly.Prove()).Message);
        Assert.Contains(Together, Assert.ThrowsExactly<InputException>(() => costly.Folded().ProveFolded()).Message);
    }

    [TestMethod]
    public void The_folding_scheme_bounds_the_terms_of_a_table_on_both_sides()
    {
        const int variables = 127;
        var property = Trivial with { Automaton = new(["q0", "q1"], [0], [new Edge(0, 1, Condition.True, Fair: false)]) };
        var statement = new Statement("s", "s.gc", [], [property], DeadlockMode.Ignore) { Scheme = SchemeKind.Folding };
        var system = new LinearSystem([.. Enumerable.Repeat(new Variable("v", VariableType.Unbounded), variables)], 0, [], []);
        var targets = Enumerable.Range(0, 1_100).Select(k => Infinite with { Region = Polyhedron.Of(Form.Variable(0) + k) });
        var source = new StateRank([Finite with { Region = Dense(forms: 60, variables) }], []);
        var certificate = new Certificate(1, [source, new([], [.. targets])]);
        var evidence = Forger.Unchecked(system, PropertyCompiler.Compile(property, statement), certificate);
        var shape = FoldingShape.For(system, statement).Shape;
        var refusal = Assert.ThrowsExactly<InputException>(() => FoldingClaim.For(evidence, shape, new(), 16));
        Assert.Contains("number of terms", refusal.Message);

        // The fold is of a table with the same shape and few terms, which the verifier cannot tell before it has applied its own.
        var steps = evidence.Forbidden.Steps.Select((step, o) => o == 0 ? step : step with { Region = Polyhedron.Everything });
        var project = new Project(statement, system, [evidence with { Forbidden = new([], [.. steps]) }]);
        Expect.Rejected(new FoldingForger(project).Verify(), SchemeCodes.PastLimit, "number of terms");
    }

    private static CertificateChecks ChecksOf(Project project) => new(
        ProofFile.Read(project.Prove()),
        project.Statement.Properties,
        project.Evidence.Select(evidence => evidence.Certificate),
        new VerifyRequest(project.Statement));

    private static Polyhedron Dense(int forms, int columns) => Polyhedron.Of(
        Enumerable.Range(1, forms).Select(k => Form.Of(Enumerable.Range(0, columns).Select(c => new Term(c, c == 1 ? k : 1)), 0)));
}
