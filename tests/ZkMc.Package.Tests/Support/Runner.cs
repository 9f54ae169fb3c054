using System.Text.RegularExpressions;
using YamlDotNet.RepresentationModel;

namespace ZkMc.Package.Tests;

/// <summary>A workflow command, as GitHub's runner reads it from a line of a log.</summary>
internal sealed record WorkflowCommand(string Name, Dictionary<string, string> Properties, string Data)
{
    public static WorkflowCommand Parse(string line)
    {
        if (Regex.Match(line.TrimStart(), "^::([^ :]+)(?: (.*?))?::(.*)$") is not { Success: true } match)
        {
            return null;
        }

        var properties = match.Groups[2].Value.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2))
            .ToDictionary(pair => pair[0], pair => Unescape(pair[1].Replace("%3A", ":").Replace("%2C", ",")));
        return new WorkflowCommand(match.Groups[1].Value, properties, Unescape(match.Groups[3].Value));
    }

    private static string Unescape(string text) => text.Replace("%0D", "\r").Replace("%0A", "\n").Replace("%25", "%");
}

internal sealed record ActionRun(Result Log, Dictionary<string, string> Outputs, string Summary)
{
    public WorkflowCommand[] Commands => [.. Log.Lines.Select(WorkflowCommand.Parse).OfType<WorkflowCommand>()];
}

/// <summary>Runs the steps in action.yml as GitHub's runner does.</summary>
internal static class Runner
{
    public static YamlMappingNode Load(string file)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(File.ReadAllText(file)));
        return (YamlMappingNode)stream.Documents.Single().RootNode;
    }

    public static Dictionary<string, YamlNode> Entries(this YamlNode node, string key) =>
        ((YamlMappingNode)node).Children.TryGetValue(key, out var map)
        ? ((YamlMappingNode)map).Children.ToDictionary(entry => (string)entry.Key, entry => entry.Value)
        : [];

    /// <summary>With the packed tool.</summary>
    public static ActionRun Run(Workspace repo, params (string Name, string Value)[] inputs) =>
        Run(repo, repo.Shell.Folder, Repo.Root, [("tool", Packed.Tool), ("timeout", Shell.AmpleTime), .. inputs]);

    /// <param name="repo">Gives the user's folder and the runner's temporary one.</param>
    /// <param name="folder">The job's workspace.</param>
    /// <param name="checkout">Of the action.</param>
    /// <param name="inputs">The step's.</param>
    public static ActionRun Run(Workspace repo, string folder, string checkout, (string Name, string Value)[] inputs)
    {
        Prerequisite.Tool("bash", !OperatingSystem.IsWindows());
        using var temp = new TempFolder();
        var action = Load(Path.Combine(checkout, "build/action/action.yml"));
        var context = action.Entries("inputs").ToDictionary(
            input => $"inputs.{input.Key}", input =>
                ((YamlMappingNode)input.Value).Children.TryGetValue("default", out var value) ? (string)value : "");
        foreach (var (name, value) in inputs)
        {
            Assert.Contains($"inputs.{name}", context.Keys);
            context[$"inputs.{name}"] = value;
        }

        var (log, summary) = (new Result(0, ""), temp.Write("summary", ""));
        foreach (var step in ((YamlSequenceNode)action["runs"]["steps"]).TakeWhile(_ => log.ExitCode == 0))
        {
            var outputs = temp.Write("outputs", "");
            var shell = new Shell(folder, repo.Home);
            Directory.CreateDirectory(repo.PathOf("../runner-temp"));
            (shell.Variables["CI"], shell.Variables["GITHUB_ACTIONS"]) = ("true", "true");
            (shell.Variables["GITHUB_WORKSPACE"], shell.Variables["RUNNER_TEMP"]) = (shell.Folder, repo.PathOf("../runner-temp"));
            (shell.Variables["GITHUB_OUTPUT"], shell.Variables["GITHUB_STEP_SUMMARY"]) = (outputs, summary);
            shell.Variables["GITHUB_ACTION_PATH"] = Path.Combine(checkout, "build/action");
            step.Entries("env").ToList().ForEach(variable => shell.Variables[variable.Key] = Expand(variable.Value));
            var result = shell.Run(
                (string)step["shell"], "--noprofile", "--norc", "-eo", "pipefail", temp.Write("step.sh", Expand(step["run"])));
            log = result with { Output = log.Output + result.Output };
            foreach (Match entry in Regex.Matches(File.ReadAllText(outputs),
                @"^(?<name>[\w-]+)(=(?<value>.*)|<<(?<end>.+)\n(?<value>[\s\S]*?)\n\k<end>)$", RegexOptions.Multiline))
            {
                context[$"steps.{step["id"]}.outputs.{entry.Groups["name"]}"] = entry.Groups["value"].Value;
            }
        }

        return new ActionRun(log, action.Entries("outputs")
            .ToDictionary(output => output.Key, output => Expand(output.Value["value"])), File.ReadAllText(summary));

        string Expand(YamlNode text) =>
            Regex.Replace((string)text, @"\$\{\{ *(\S+) *\}\}", match => context.GetValueOrDefault(match.Groups[1].Value, ""));
    }
}
