using ZkMc.Generation.CSharp;

namespace ZkMc.Generation.Machines;

/// <summary>The commands of one label, with their loop indices and <c>any</c> values as parameters.</summary>
internal sealed class Move
{
    /// <summary>Past this many pairs of commands, some two are taken to overlap.</summary>
    private const int MostPairs = 20_000;

    private readonly OrderedDictionary<(string Name, bool IsCounter, int Ordinal), Slot> slots = [];
    private readonly List<Parameter> parameters = [];

    public Move(Model model, List<Command> commands, MachineContext machine, NameScope scope)
    {
        foreach (var rounds in commands.SelectMany(Counters).GroupBy(counter => counter.Key, counter => counter.Value))
        {
            var (name, type) = (rounds.Key.Name, VariableType.Range(rounds.Min(), rounds.Max()));
            Add(rounds.Key, name, Storage.Of(type, name, commands[0].At), $"The round of the loop over {SourceBuilder.Term(name)}.");
        }

        foreach (var picks in commands.Select(command => Picks(model, command, machine).ToList()))
        {
            foreach (var (key, any) in picks.Where(pick => !slots.ContainsKey(pick.Key)))
            {
                var isOneOfMany = picks.Exists(other => other.Key == key with { Ordinal = 1 });
                var name = isOneOfMany ? Text.Invariant($"{key.Name}_{key.Ordinal}") : key.Name;
                Add(key, name, machine.Slots[any.Variable].Storage, $"The value to choose for {SourceBuilder.Term(key.Name)}.");
            }
        }

        Context = machine.With([.. slots.Values]);
        Cases = commands.ConvertAll(Resolve);

        void Add((string, bool, int) key, string name, Storage storage, string meaning)
        {
            slots[key] = new Slot(scope.Take(Identifiers.Camel(name, "Value")), storage);
            parameters.Add(new Parameter(storage.Name, slots[key].Text, meaning));
        }

        Command Resolve(Command command)
        {
            Expr Column((string, bool, int) key) => Expr.Variable(machine.Slots.Length + slots.IndexOf(key));
            var chosen = Picks(model, command, machine).ToDictionary(pick => pick.Any.Variable, pick => Column(pick.Key));
            var written = model.WrittenAssignments(command).ToList();
            return command with
            {
                Guard = Condition.All(
                [
                    .. Counters(command).Select(counter => Condition.Equal(Column(counter.Key), Expr.Number(counter.Value))),
                    command.Guard,
                    .. written.Where(any => chosen.ContainsKey(any.Variable)).Select(any => Allows(any, chosen[any.Variable])),
                ]),
                Assignments = [.. written.Select(a => Assignment.Exactly(a.Variable, chosen.GetValueOrDefault(a.Variable) ?? a.Low!))],
            };
        }
    }

    public IReadOnlyList<Parameter> Parameters => parameters;

    /// <summary>Has a column for each parameter.</summary>
    public MachineContext Context { get; }

    /// <summary>The commands, over those columns, with exact assignments only.</summary>
    public List<Command> Cases { get; }

    /// <summary>The assignments whose values the caller chooses, in their written order.</summary>
    public static IEnumerable<Assignment> Chosen(Model model, Command command) =>
        model.WrittenAssignments(command).Where(a => !a.IsExact || command.Picked.Contains(a.Variable));

    /// <summary>Whether two commands might be enabled at once, for the same arguments.</summary>
    public bool MayOverlap()
    {
        // Commands in different rounds of the same loops exclude each other, and most pairs are such.
        var loops = Cases.Select(command => string.Join(' ', command.Rounds.Select(round => round.Counter))).Distinct().Count();
        var groups = Cases.GroupBy(command => loops > 1 ? "" : string.Join(' ', command.Rounds.Select(round => round.Value)));
        var pairs = groups.SelectMany(group => group.SelectMany((one, k) => group.Take(k).Select(other => one.Guard & other.Guard)));
        return pairs.Index().Any(pair => pair.Index >= MostPairs || !Context.Types.Excludes(pair.Item));
    }

    private static IEnumerable<((string Name, bool IsCounter, int Ordinal) Key, BigInteger Value)> Counters(Command command) =>
        command.Rounds.Select((round, k) =>
            ((round.Counter, true, command.Rounds[..k].Count(r => r.Counter == round.Counter)), round.Value));

    /// <summary>Keyed by the array and not the element, which may follow from a loop or a variable index.</summary>
    private static IEnumerable<((string Name, bool IsCounter, int Ordinal) Key, Assignment Any)> Picks(
        Model model, Command command, MachineContext machine) =>
        Chosen(model, command).GroupBy(any => machine.Slots[any.Variable].Member!.Shape.Name)
            .SelectMany(array => array.Select((any, ordinal) => ((array.Key, false, ordinal), any)));

    private static Condition Allows(Assignment any, Expr value) => any.IsExact
        ? Condition.Equal(value, any.Low!)
        : (any.Low is null ? Condition.True : Condition.AtMost(any.Low, value))
            & (any.High is null ? Condition.True : Condition.AtMost(value, any.High));
}
