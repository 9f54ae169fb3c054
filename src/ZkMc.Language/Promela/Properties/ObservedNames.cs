namespace ZkMc.Language.Promela;

/// <summary>Finds what a spec's observed names stand for in a model.</summary>
internal static class ObservedNames
{
    /// <summary>
    /// A global variable or a macro. An element of an observed array is an element, or the macro with its indices as arguments.
    /// </summary>
    public static Observation Bind(Variable variable, PromelaSource source)
    {
        var (parts, at) = (variable.Name.Split(['[', ']'], StringSplitOptions.RemoveEmptyEntries), variable.At!);
        var (name, macros, globals) = (parts[0], source.Macros.Defined, source.Program.Globals.Variables);
        if (variable.IsInput)
        {
            const string Advice = "Let a process of the model set the variable, and list it under 'observe'.";
            throw new InputException(PromelaCodes.Unsupported, at, $"ZkMc does not take 'inputs' for a Promela model. {Advice}");
        }

        if (!macros.TryGetValue(name, out var macro) && !globals.ContainsKey(name))
        {
            var advice = Spelling.Suggest(name, globals.Keys.Concat(macros.Keys), $" Add a line such as '#define {name} (user[0]@cs)'.");
            throw Unfit(at, $"'{name}' is observed, but is neither a global variable nor a macro of the model.{advice}");
        }

        if (macro?.Parameters is { } parameters && parameters.Count != parts.Length - 1)
        {
            throw Unfit(at, $"The macro '{name}' has {Text.Count(parameters.Count, "parameter")}, and needs as many dimensions here.");
        }

        var expression = source.Expression(macro?.Parameters is null ? variable.Name : $"{name}({string.Join(", ", parts[1..])})", at);
        return expression switch
        {
            Reference { Type: Scalar { IsChannel: true } } =>
                throw Unfit(at, $"'{name}' is a channel. Observe a macro of its 'len' or a poll."),
            Reference { Subscripts.IsEmpty: false } when macro is null =>
                throw Unfit(at, $"The model's array '{name}' is shorter than this."),
            _ => new Observation(variable, expression) { Codes = Codes(variable, source) },
        };
    }

    private static InputException Unfit(SourceSpan at, string message) => new(PromelaCodes.NotObservable, at, message);

    /// <summary>
    /// A name of an enum that is an mtype's or a macro's means the model's value, wherever it is listed. One other may stand for 0,
    /// which an mtype holds until it is set. Null if the model has none of the names, which then count from 0.
    /// </summary>
    private static List<int>? Codes(Variable variable, PromelaSource source)
    {
        var names = variable.Type.ValueNames;
        var codes = names.Select(name => source.Program.MtypeValues.ContainsKey(name) || source.Macros.Defined.ContainsKey(name)
            ? source.Expression(name, variable.At!).Constant
            : null).ToList();
        if (codes.TrueForAll(code => code is null))
        {
            return null;
        }

        var filled = codes.ConvertAll(code => code ?? 0);
        var same = filled.Index().GroupBy(entry => entry.Item, entry => names[entry.Index]).FirstOrDefault(group => group.Skip(1).Any());
        const string Advice = "Just one name that the model lacks may stand for 0.";
        return same is not null
            ? throw Unfit(variable.At!, $"'{same.First()}' and '{same.Last()}' mean one value. {Advice}")
            : filled;
    }
}
