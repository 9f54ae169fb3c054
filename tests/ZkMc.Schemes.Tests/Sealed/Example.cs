using ZkMc.Circuits;
using ZkMc.Logic;
using ZkMc.Schemes.Sealed;
using ZkMc.Schemes.Tests.Symbolic;
using ZkMc.Search.Derivations;

namespace ZkMc.Schemes.Tests.Sealed;

/// <summary>
/// A machine written as gates, over the input <c>go</c> and a number <c>n</c> that must stay in 0..3. Its certificate says just that.
/// </summary>
internal sealed class Example
{
    private const int Go = 0, N = 1;

    private readonly Lazy<Derivation> derivation;

    /// <param name="statement">Its claims are <c>ranges</c>, and perhaps <see cref="Runs"/>.</param>
    /// <param name="next">Gives the next n, from n and a choice.</param>
    /// <param name="isSmall">Whether its sizes are below the floors, which makes a proof cheap.</param>
    public Example(Statement statement, Func<GateBuilder, Form, Form, Form> next, bool isSmall)
    {
        var ports = new MachinePorts(statement.Observed, isSmall ? 2 : 16, statement.IsDeterministic ? 0 : isSmall ? 1 : 8);
        (Statement, Claims) = (statement, SealedClaims.Of(SealedClaims.Sorted(statement.Properties)));
        var wiring = new Wiring(ports, isSmall ? 1 : 4);
        Machine = new Machine(ports, MachineBlock(ports, next));
        Circuit = new Circuit(wiring, Machine.Block, CertificateBlock(wiring), Frame.Build(Claims, wiring).Block);
        derivation = new(() => Derive(Circuit.Gates));
    }

    public static Statement InRange { get; } = StatementOver(
        [new("go", VariableType.Bool) { IsInput = true }, new("n", VariableType.Range(0, 3))]);

    /// <summary>Asks for a run on which n is never negative.</summary>
    public static Property Runs { get; } = new(
        "runs", null, "", new Automaton(["q"], [0], [new Edge(0, 0, Condition.Of(Form.Variable(N)), Fair: true)]), null, [], false)
    {
        AsksForRun = true,
    };

    public static Statement InRangeAndRuns { get; } = InRange with { Properties = [Runs, .. InRange.Properties] };

    public static Example Counter { get; } = new(InRange, Count, isSmall: true);

    public static Example RunningCounter { get; } = new(InRangeAndRuns, Count, isSmall: true);

    /// <summary>Its claim is false.</summary>
    public static Example Runaway { get; } = new(InRange, (_, n, _) => n + 1, isSmall: true);

    public Statement Statement { get; }

    public Claims Claims { get; }

    public Machine Machine { get; }

    public Circuit Circuit { get; }

    public Derivation Derivation => derivation.Value;

    public CommitRequest Source => new(Statement, null, null) { Machine = Machine };

    public static Statement StatementOver(ImmutableArray<Variable> observed) =>
        new("example", "example.yaml", observed, [Property.Ranges(observed, null)], DeadlockMode.Stutter) { Scheme = SchemeKind.Sealed };

    /// <summary>Counts up to 3, and goes back to 0 there or whenever it chooses to.</summary>
    public static Form Count(GateBuilder gates, Form n, Form choice) =>
        gates.Mask(gates.And(gates.Test(-n + 2), gates.Test(choice)), n + 1);

    /// <summary>Derives that the last of these gates, which names a literal, is 1.</summary>
    public static Derivation Derive(ImmutableArray<Gate> circuit)
    {
        var (gates, named) = (new GateBuilder(0), circuit[^1].Form);
        var ok = named.Constant.IsZero ? Literal.Of(named.Terms[0].Column) : !Literal.Of(named.Terms[0].Column);
        circuit.ToList().ForEach(gate => gates.Append(gate));
        var solver = new Solver(gates, new WorkBudget(long.MaxValue, Diagnostic.Error(0, null, "")));
        Assert.IsNull(solver.FindCounterexample([ok]), "The certificate is wrong.");
        return LemmaWriter.Write(solver, ok, circuit.Length);
    }

    /// <summary>A whole proof file, for an example that is not small.</summary>
    public byte[] Prove() => Proofs.Prove(
        Proofs.Commit(Source, Project.Key),
        new ProveRequest([.. Statement.Properties.Select(property => new PropertyEvidence(property, null, null))])
        {
            Derived = new DerivedCircuit(Circuit, Derivation),
        });

    public Verification Verify(byte[] proof) => Proofs.Verify(proof, new VerifyRequest(Statement));

    /// <summary>The first hidden variable becomes half of n, and all others 0.</summary>
    private static Block MachineBlock(MachinePorts ports, Func<GateBuilder, Form, Form, Form> next)
    {
        var (gates, inputs) = (new GateBuilder(ports.BlockInputs), GateBuilder.Inputs(0, ports.BlockInputs));
        Form[] observed = [Form.Zero, next(gates, inputs[N], ports.Choices > 0 ? inputs[ports.State] : Form.Zero)];
        return gates.ToBlock(
            [.. observed[ports.Inputs.Length..], gates.Floor(inputs[N], 2), .. Enumerable.Repeat(Form.Zero, ports.Hidden - 1)]);
    }

    /// <summary>No claim has left its first state, and the move stays in that of the "some" claim.</summary>
    private Block CertificateBlock(Wiring wiring)
    {
        var (gates, x) = (new GateBuilder(wiring.InputsOf(Part.Certificate)), GateBuilder.Inputs(0, wiring.InputsOf(Part.Certificate)));
        var isCaught = gates.And(gates.IsZero(x[^1] - (Claims.FirstOfSome - 1)));
        var inv = gates.And(gates.Test(x[Go]), gates.Test(-x[Go] + 1), gates.Test(x[N]), gates.Test(-x[N] + 3), !isCaught);
        var isUnderWay = !gates.Test(x[^1] - Claims.FirstStartOfSome);
        var zeros = Enumerable.Repeat(Form.Zero, wiring.Rank + wiring.Move - 2);
        return gates.ToBlock([inv.Form - 1, .. zeros, Form.Number(Claims.FirstOfSome), isUnderWay.Form]);
    }
}
