namespace ZkMc.Language;

/// <summary>
/// What replaces a model's constants: the spec's public ones, and <c>--const</c>. No message shows a value, which may be secret.
/// </summary>
internal sealed class ConstantOverrides
{
    private readonly LoadContext context;
    private readonly SourceSpan at;
    private readonly HashSet<string> publicNames;
    private readonly Dictionary<string, Definition> given = [];
    private readonly Dictionary<string, string> spellings = [];
    private readonly HashSet<string> declared = [];

    public ConstantOverrides(LoadOptions options, HashSet<string> publicNames, string file, LoadContext context)
    {
        (this.context, this.publicNames, at) = (context, publicNames, new SourceSpan(file));
        foreach (var (key, text) in options.Constants)
        {
            var name = key.Length <= InputLimits.NameLength ? NameNormalizer.Normalize(key.Trim()) : key;
            if (publicNames.Contains(name))
            {
                Refuse(name, "it is under 'constants' in the spec, and the auditor's copy would then say something else. Edit the spec.");
            }
            else if (Evaluate(text) is { } value)
            {
                (given[name], spellings[name]) = (new Definition(value, 0, [], [], []), key);
            }
            else
            {
                Refuse(name, "its value is not a whole number within the limits, or arithmetic on such numbers.");
            }
        }
    }

    public IEnumerable<(string Name, BigInteger Value)> Given =>
        given.Select(entry => (entry.Key, entry.Value.Value.Number?.AsConstant ?? (entry.Value.Value.Truth == Condition.True ? 1 : 0)));

    public bool IsPublic(string name) => publicNames.Contains(name);

    /// <summary>Notes that the model declares this constant, and gives the value that replaces it, if any.</summary>
    public Definition? Take(string name)
    {
        declared.Add(name);
        return given.GetValueOrDefault(name);
    }

    /// <param name="hasModel">Without the model, a name may well be one of its constants, so that scripts can pass one set to all.</param>
    public void ReportUnused(bool hasModel)
    {
        foreach (var name in given.Keys.Where(name => !declared.Contains(name)))
        {
            context.UnusedConstants.Add(spellings[name]);
            var suggestion = Spelling.Suggest(name, declared.Concat(hasModel ? [] : publicNames));
            if (hasModel)
            {
                Refuse(name, "the model has no such constant." + suggestion);
            }
            else
            {
                context.Warn(LanguageCodes.IgnoredOverride, at,
                    $"--const {Spelling.Quote(name)} is ignored: it is no part of the claim, and this command reads no model.{suggestion}");
            }
        }
    }

    /// <summary>In a context of its own, whose messages might quote the text.</summary>
    private Value? Evaluate(string text)
    {
        var scratch = new LoadContext(new MemoryReader());
        Value? value = null;
        scratch.Run(() =>
        {
            var clean = TextDecoder.Decode(at.File, System.Text.Encoding.UTF8.GetBytes(text)).Content;
            value = new Binder(scratch, new VariableTable()).Constant(ExpressionParser.ParseWhole(Fragment.At(clean, at)), new Scope(null));
        });
        return value;
    }

    private void Refuse(string name, string reason) =>
        context.Error(LanguageCodes.BadOverride, at, $"--const cannot set {Spelling.Quote(name)}: {reason}");
}
