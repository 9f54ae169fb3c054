namespace ZkMc.Arguments.Tests;

/// <summary>Adds to one scalar of the message with this label and number. A negative number counts from the last.</summary>
internal readonly record struct Lie(string Label, int Message, int Place, Fr Change);

/// <summary>
/// How a prover departs from the protocol. Its blinds are the same in each attempt, so it can try again with what it has learnt.
/// </summary>
internal sealed record Cheat(Toy Toy)
{
    public ImmutableArray<Lie> Lies { get; init; } = [];

    /// <summary>Computes the values, in place of the committed cells.</summary>
    public Func<ITableWitness> Witness { get; init; }

    /// <summary>The challenges, in place of the transcript's.</summary>
    public List<Fr> Foreseen { get; init; }

    public Cheat With(string label, int message, int place, Fr change) =>
        this with { Lies = [.. Lies, new(label, message, place, change)] };

    /// <summary>The cheat that makes a value zero, if that value is linear in the change.</summary>
    public static Cheat Solve(Func<Fr, Cheat> cheat, Func<Attempt, Fr> value)
    {
        var (atZero, atOne) = (value(cheat(0).Rehearse()), value(cheat(1).Rehearse()));
        return cheat(atZero / (atZero - atOne));
    }

    /// <summary>Stops before the opening.</summary>
    public Attempt Rehearse() => Run((prover, witness) => new TableArgument(prover, Toy.Tables, witness).Run());

    public Attempt Prove() => Run((prover, witness) => prover.Prove(Toy.Tables, witness));

    private Attempt Run(Action<TableProver, ITableWitness> run)
    {
        var counts = Lies.Any(lie => lie.Message < 0) ? (this with { Lies = [] }).Rehearse().Messages : null;
        var channel = new Oracle(Foreseen);
        var prover = new Liar(
            channel, [.. Lies.Select(lie => lie.Message < 0 ? lie with { Message = counts[lie.Label] + lie.Message } : lie)]);
        prover.Commit("rows", Toy.Sheets, Toy.Cells);
        run(prover, Witness?.Invoke() ?? new TableWitness(Toy.Tables, Toy.Cells));
        return new Attempt(channel.ToArray(), prover.Required, channel.Drawn, prover.Messages);
    }

    private sealed class Oracle : ProverChannel
    {
        private readonly List<Fr> foreseen;

        public Oracle(List<Fr> foreseen)
            : base([])
        {
            var next = Fr.One;
            (this.foreseen, Random) = (foreseen, count => [.. Enumerable.Range(0, count).Select(_ => next += 1)]);
        }

        public List<(string Label, Fr Value)> Drawn { get; } = [];

        public override Fr Challenge(string label)
        {
            Drawn.Add((label, foreseen?[Drawn.Count] ?? base.Challenge(label)));
            return Drawn[^1].Value;
        }
    }

    private sealed class Liar(ProverChannel channel, Lie[] lies) : TableProver(channel)
    {
        public List<Fr> Required { get; } = [];

        public Dictionary<string, int> Messages { get; } = [];

        public override void RequireZero(Hidden value)
        {
            Required.Add(ValueOf(value));
            base.RequireZero(value);
        }

        protected override Fr[] Tell(string label, int count, Func<Fr[]> values)
        {
            var (told, message) = (values(), Messages.GetValueOrDefault(label));
            Messages[label] = message + 1;
            foreach (var lie in lies.Where(lie => lie.Label == label && lie.Message == message))
            {
                told[lie.Place] += lie.Change;
            }

            return base.Tell(label, count, () => told);
        }
    }
}

/// <param name="Proof">As far as it went.</param>
/// <param name="Required">Each value that the verifier requires to be zero, as the prover sees it.</param>
/// <param name="Challenges">In their order.</param>
/// <param name="Messages">How many there were under each label.</param>
internal sealed record Attempt(
    byte[] Proof, List<Fr> Required, List<(string Label, Fr Value)> Challenges, Dictionary<string, int> Messages)
{
    public int[] Failing => [.. Enumerable.Range(0, Required.Count).Where(check => !Required[check].IsZero)];
}
