namespace ZkMc.Language;

/// <summary>Finds the observed variable that a column's name stands for, and keeps track of the columns that are left out.</summary>
internal sealed class LogColumns
{
    public const int Other = -1;

    /// <summary>Looking for a misspelling costs a pass over the variables.</summary>
    private const int MostCompared = 32;

    private readonly ImmutableArray<Variable> observed;
    private readonly Vocabulary variables;
    private readonly string[] stems;
    private readonly int[] dimensions;
    private readonly Vocabulary stemNumbers;
    private readonly bool[] hasColumn;
    private readonly OrderedDictionary<string, SourceSpan> others = new(StringComparer.Ordinal);

    public LogColumns(ImmutableArray<Variable> observed)
    {
        this.observed = observed;
        variables = new Vocabulary(observed.Select(variable => variable.Name));
        var firsts = observed.Select(variable => variable.Name).DistinctBy(StemOf).ToArray();
        (stems, dimensions) = (Array.ConvertAll(firsts, StemOf), Array.ConvertAll(firsts, name => name.Count('[')));
        stemNumbers = new Vocabulary(stems);
        hasColumn = new bool[observed.Length];
    }

    public bool HasAny => hasColumn.Contains(true);

    /// <summary>Whether it names an observed variable or array, rightly or not.</summary>
    public bool Concerns(string name) => stemNumbers.Find(StemOf(name)) != Vocabulary.Unknown;

    /// <summary>Null unless it names exactly one variable.</summary>
    public int? Find(string name) => variables.Find(Tidy(name)) is >= 0 and var variable ? variable : null;

    /// <summary>Whether it names an array, or a part of one such as "link[0]".</summary>
    public bool IsArray(string name) => stemNumbers.Find(StemOf(name)) is >= 0 and var stem
        && dimensions[stem] - name.Count('[') is > 0 and var open
        && Find(name + string.Concat(Enumerable.Repeat("[0]", open))) is not null;

    /// <summary>The variable of a column, or <see cref="Other"/>.</summary>
    public int Take(string name, SourceSpan at)
    {
        if (!Concerns(name))
        {
            LeaveOut(name, at);
            return Other;
        }

        var variable = Find(name) ?? throw new InputException(LogCodes.BadColumn, at, Objection(name));
        hasColumn[variable] = true;
        return variable;
    }

    public void LeaveOut(string name, SourceSpan at)
    {
        if (others.TryAdd(name, at) && others.Count > LogLimits.Columns)
        {
            throw LogLimits.TooManyColumns(at);
        }
    }

    /// <param name="file">The log.</param>
    /// <param name="where">Ends the first sentence: where a name was looked for.</param>
    public InputException NoneKnown(string file, string where)
    {
        var names = observed.IsEmpty ? "The spec has none." : $"They are {LogText.List([.. observed.Select(variable => variable.Name)])}.";
        return new InputException(LogCodes.Empty, new SourceSpan(file), $"No observed variable or input is named {where}. {names}");
    }

    /// <summary>A misspelt column would leave its variable free, and the log would then claim less than it seems to.</summary>
    public void ReportOthers(LoadContext context)
    {
        var absent = observed.Where((_, v) => !hasColumn[v]).Select(variable => variable.Name).ToList();
        if (others.Keys.FirstOrDefault(name => name.Contains(TextDecoder.Undecodable)) is { } garbled
            && !absent.TrueForAll(name => System.Text.Ascii.IsValid(name)))
        {
            throw new InputException(LogCodes.BadColumn, others[garbled],
                $"The column {LogText.Quote(garbled)} is not valid UTF-8: the file seems to use a legacy code page. Save it as UTF-8.");
        }

        foreach (var (name, at) in others.Take(MostCompared))
        {
            if (Suggestion(name, absent) is { Length: > 0 } suggestion)
            {
                var message = $"The column {LogText.Quote(name)} is left out, but looks like a variable that has no column.{suggestion}";
                context.Warn(LogCodes.Doubtful, at, message);
            }
        }

        if (others.Count > 0)
        {
            context.Report(Diagnostic.Info(LogCodes.LeftOut, others.GetAt(0).Value, others.Count == 1
                ? $"The column {LogText.List(others.Keys)} is not observed, and is left out."
                : $"The columns {LogText.List(others.Keys)} are not observed, and are left out."));
        }
    }

    /// <summary>What stands before the first index. A unit, as in "speed [km/h]", is no index.</summary>
    private static string StemOf(string name) =>
        (name.Split('[', 2) is [var stem, var rest] && rest.TrimStart() is [(>= '0' and <= '9') or '-', ..] ? stem : name).Trim();

    private static string Tidy(string name) => name.Contains('[') ? name.Replace(" ", "", StringComparison.Ordinal) : name.Trim();

    /// <summary>Finds "speed" in "speed (km/h)" and in "car.speed", and "slot[0]" in "slot_0".</summary>
    private static string Suggestion(string name, List<string> absent)
    {
        static string Letters(string text) => string.Concat(text.Where(char.IsLetterOrDigit));
        if (name.Length > InputLimits.NameLength)
        {
            return "";
        }

        var forms = name.Split(' ', '(', '[', '.', ':', '/').Append(name).Select(Letters).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return absent.Find(variable => forms.Contains(Letters(variable))) is { } meant
            ? $" Did you mean '{meant}'?"
            : Spelling.Suggest(name, absent);
    }

    private string Objection(string name)
    {
        if (variables.Find(Tidy(name)) == Vocabulary.Ambiguous)
        {
            return $"The column {LogText.Quote(name)} could be any of {variables.Rivals(Tidy(name))}. Spell it as the spec does.";
        }

        var stem = stemNumbers.Find(StemOf(name));
        if (stem == Vocabulary.Ambiguous)
        {
            return $"The column {LogText.Quote(name)} could be any of {stemNumbers.Rivals(StemOf(name))}. Spell it as the spec does.";
        }

        var parts = observed.Select(variable => variable.Name).Where(part => StemOf(part) == stems[stem])
            .OrderBy(part => part.Length).ThenBy(part => part, StringComparer.Ordinal).ToList();
        return parts is [var only] && only == stems[stem]
            ? $"There is no {LogText.Quote(name)}: '{only}' is not an array."
            : $"{LogText.Quote(name)} is not an element of the array '{stems[stem]}', which has '{parts[0]}' to '{parts[^1]}'.";
    }
}
