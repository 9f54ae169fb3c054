using ZkMc.Files;

namespace ZkMc.Pipeline;

internal static class OutputNames
{
    /// <summary>
    /// Refuses, before any work, specs whose outputs would replace each other, as they would where file names ignore case.
    /// </summary>
    /// <returns>The same specs.</returns>
    public static List<string> RequireDistinct(List<string> specs)
    {
        var owners = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var spec in specs.Count < 2 ? [] : specs)
        {
            if (Loader.LoadStatement(spec, new() { SkipsSpecLogs = true }) is { Succeeded: true, Statement.Name: var name }
                && !owners.TryAdd(FileName.Here.Stem(name), spec))
            {
                var owner = owners[FileName.Here.Stem(name)];
                throw new InputException(PipelineCodes.DuplicateName, new SourceSpan(spec),
                    $"This spec and '{owner}' are both named '{name}', so their output files would clash. Give one another 'name:'.");
            }
        }

        return specs;
    }
}
