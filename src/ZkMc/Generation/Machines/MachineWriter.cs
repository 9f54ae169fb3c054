using ZkMc.Generation.CSharp;

namespace ZkMc.Generation.Machines;

/// <summary>
/// Writes the class that runs a model: its state, its constructors and its properties. The compiler copies documentation comments into
/// a file that ships, those of private members too, so all that is secret goes into plain comments.
/// </summary>
internal sealed class MachineWriter
{
    private const string NotInitial = "throw new ArgumentException(\"This is no initial state.\");";

    private readonly Model model;
    private readonly Start start;
    private readonly MachineContext context;

    /// <summary>The members that have a field. In a deterministic machine, an input is only a parameter.</summary>
    private readonly List<Member> stored;

    /// <summary>For each observed array, the field of its read-only view.</summary>
    private readonly Dictionary<Member, string> views;

    public MachineWriter(Statement statement, Model model, string? className, CancellationToken cancellation)
    {
        (this.model, start) = (model, Start.Of(model, cancellation));
        var chosen = model.WrittenCommands().SelectMany(command => Move.Chosen(model, command)).Select(any => any.Variable);
        Layout = new Layout(statement, model.Variables, className, exposed: [.. start.Free, .. statement.IsDeterministic ? [] : chosen]);
        stored = [.. Layout.Members.Where(member => !(member.IsInput && statement.IsDeterministic))];
        views = stored.Where(member => member is { Rank: > 0, Property: not null })
            .ToDictionary(member => member, member => Layout.MemberNames.Take(member.Field + "View"));

        var slots = new Slot[model.Variables.Length];
        foreach (var member in Layout.Members)
        {
            var name = member.IsInput && statement.IsDeterministic ? member.Parameter : member.Field;
            foreach (var (offset, column) in member.Shape.Columns.Index())
            {
                var position = member.Shape.PositionOf(offset);
                var text = name + string.Concat(position.Select(index => Text.Invariant($"[{index}]")));
                slots[column] = new Slot(text, member.Storage, member, position) { Array = member.Rank > 0 ? name : null };
            }
        }

        var types = new Bounds(null, _ => cancellation.ThrowIfCancellationRequested())
            .With(slots.Select((slot, column) => (column, slot.Storage.Values)));
        context = new MachineContext([.. slots], types, new Arithmetic(Layout));
    }

    public Layout Layout { get; }

    public void Write(SourceBuilder source)
    {
        source.Summary($"Runs the model of {SourceBuilder.Term(Layout.Statement.Name)}.");
        source.Doc("remarks", "A step allocates nothing. An instance is for one thread at a time.");
        using (source.Block($"public sealed partial class {Layout.Class}"))
        {
            // Which fields are read is known only afterwards.
            var members = source.Aside();
            WriteFirstConstructor(members);
            WriteOtherConstructor(members);
            stored.FindAll(member => member.Property is not null).ForEach(member => WriteProperty(members, member));
            var steps = new StepWriter(members, model, Layout, context);
            members.Summary("What the current state shows.");
            var shown = string.Join(", ", Layout.Outputs.Select(output => output.Field));
            members.Line($"public {Layout.Observation} Observe() => new {Layout.Observation}({shown});");
            (Layout.Statement.IsDeterministic ? (Action)steps.WriteStep : steps.WriteMoves)();

            stored.ForEach(member => WriteField(source, member));
            source.Append(members);
            context.Arithmetic.WriteHelpers(source);
            foreach (var storage in Layout.Enums.Where(storage => !storage.IsPublic))
            {
                EnumWriter.Write(source, storage);
            }
        }
    }

    private void WriteField(SourceBuilder source, Member member)
    {
        var (type, lengths) = (member.Storage.Name, member.Shape.Lengths);
        var isUnread = member is { Rank: 0, Property: null } && !context.Read.Contains(member);
        string?[] lines =
        [
            isUnread ? "#pragma warning disable CS0414 // No step depends on it." : null,
            lengths switch
            {
                [] => $"private {type} {member.Field};",
                [var length] => $"private readonly {type}[] {member.Field} = new {type}[{length}];",
                _ => $"private readonly {type}[][] {member.Field} = "
                    + $"global::System.Linq.Enumerable.Range(0, {lengths[0]}).Select(row => new {type}[{lengths[1]}]).ToArray();",
            },
            isUnread ? "#pragma warning restore CS0414" : null,
            views.TryGetValue(member, out var view) ? $"private readonly {member.PublicType} {view};" : null,
        ];
        foreach (var line in lines.OfType<string>())
        {
            source.Line(line);
        }
    }

    private void WriteFirstConstructor(SourceBuilder source)
    {
        source.Summary(start.Free.Count == 0 ? "Starts in the first state." : "Starts in the least of the initial states.");
        using (source.Block($"public {Layout.Class}()"))
        {
            foreach (var (member, view) in views)
            {
                const string ReadOnly = "global::System.Array.AsReadOnly";
                var array = member.Rank == 1 ? member.Field : $"{member.Field}.Select({ReadOnly}).ToArray()";
                source.Line($"{view} = {ReadOnly}({array});");
            }

            foreach (var column in stored.SelectMany(member => member.Shape.Columns))
            {
                var (slot, value) = (context.Slots[column], start.Least[column]);
                if (!slot.Storage.Values.Holds(Interval.Of(value)))
                {
                    throw new InputException(
                        GenerationCodes.TooLarge, model.InitPlace, "A variable starts past 64 bits, which generated code cannot hold.");
                }

                if (slot.Array is null || !value.IsZero)
                {
                    source.Line($"{slot.Text} = {slot.Storage.Literal(value)};");
                }
            }
        }
    }

    private void WriteOtherConstructor(SourceBuilder source)
    {
        var given = stored.FindAll(member => member.Shape.Columns.Any(start.Free.Contains));
        if (given.Count == 0)
        {
            return;
        }

        source.Summary("Starts in the initial state with these values.");
        var parameters = source.Parameters(given.ConvertAll(member => member.AsParameter()), model.InitPlace);
        source.Throws("ArgumentException", "No initial state has them.");
        using (source.Block($"public {Layout.Class}({parameters}) : this()"))
        {
            given.ForEach(member => Arguments.Require(source, member, member.Parameter, Layout.ParameterNames));
            given.ForEach(member => Arguments.Store(source, member, member.Parameter, Layout.ParameterNames));
            var body = new Body(source, context, Layout.ParameterNames);
            var implied = start.Implied.FindAll(one => !given.Contains(context.Slots[one.Variable].Member!));
            body.Assign(implied, context.Types, model.InitPlace, _ => NotInitial);
            source.Gap();
            body.Leave(null, model.InitPlace, !model.Init, NotInitial);
        }
    }

    private void WriteProperty(SourceBuilder source, Member member)
    {
        var (heading, value) = ($"public {member.PublicType} {member.Property}", views.GetValueOrDefault(member, member.Field));
        source.Summary(member.Description + (member.IsInput ? " The next step reads it, and it stays until it is set again." : ""));
        if (!member.IsInput)
        {
            source.Line($"{heading} => {value};");
            return;
        }

        Arguments.Document(source, [member]);
        using (source.Block(heading))
        {
            source.Line($"get => {value};");
            using (source.Block("set"))
            {
                Arguments.Require(source, member, "value", Layout.Types);
                Arguments.Store(source, member, "value", Layout.Types);
            }
        }
    }
}
