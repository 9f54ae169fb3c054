namespace ZkMc.Pipeline;

internal static class SharedConstants
{
    /// <summary>
    /// Gives each spec the constants that its model declares. One that no model declares stays with them all, so that each refuses it.
    /// </summary>
    public static List<(string Spec, Settings Settings)> Distribute(List<string> specs, Settings settings)
    {
        if (specs.Count < 2 || settings.Constants.Count == 0)
        {
            return specs.ConvertAll(spec => (spec, settings));
        }

        var options = settings.LoadOptions with { Runs = [], SkipsSpecLogs = true, TakesBareModel = true };
        var unused = specs.ConvertAll(spec => Loader.LoadProject(spec, options).UnusedConstants);
        bool Keeps(int spec, string name) => !unused[spec].Contains(name) || unused.TrueForAll(names => names.Contains(name));
        Settings For(int spec) => settings with { Constants = settings.Constants.Where(pair => Keeps(spec, pair.Key)).ToDictionary() };
        return [.. specs.Select((spec, index) => (spec, For(index)))];
    }
}
