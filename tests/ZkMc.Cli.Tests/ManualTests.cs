using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace ZkMc.Cli.Tests;

/// <summary>Keeps the manual true to the code.</summary>
[TestClass]
public sealed partial class ManualTests : WorkspaceTests
{
    private const string Prompt = "$ dotnet zkmc ";

    [TestMethod]
    [DataRow("docs/tutorial.md")]
    [DataRow("README.md")]
    public void Each_transcript_runs_as_shown(string page)
    {
        var commands = 0;
        foreach (Match block in CodeBlock().Matches(File.ReadAllText(Repo.PathOf(page))))
        {
            var lines = block.Groups["body"].Value.TrimEnd('\n').Split('\n');
            if (block.Groups["kind"].Value == "console")
            {
                commands += Replay(lines);
            }
            else if (FileHeading().Match(lines[0]) is { Success: true } heading)
            {
                File.AppendAllLines(Work[heading.Groups["file"].Value], lines[1..]);
            }
        }

        Assert.IsGreaterThan(1, commands);
    }

    [TestMethod]
    public void Every_diagnostic_code_is_listed_once_with_its_summary()
    {
        var declared = Directory.EnumerateFiles(Repo.PathOf("src"), "*Codes.cs", SearchOption.AllDirectories)
            .SelectMany(file => CodeDeclaration().Matches(File.ReadAllText(file)))
            .Select(code => $"| ZKMC{code.Groups["code"]} | {WebUtility.HtmlDecode(code.Groups["summary"].Value.Replace("<c>", "`").Replace("</c>", "`"))} |")
            .Order(StringComparer.Ordinal).ToList();
        var listed = File.ReadLines(Repo.PathOf("docs/diagnostics.md")).Where(line => line.StartsWith("| ZKMC", StringComparison.Ordinal))
            .ToList();
        Assert.AreEqual("", string.Join(
            '\n', declared.Except(listed).Select(row => $"missing: {row}").Concat(listed.Except(declared).Select(row => $"stale: {row}"))));
        Assert.HasCount(declared.Count, declared.DistinctBy(row => row[..10]).ToList());
    }

    [TestMethod]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var broken =
            from page in Directory.GetFiles(Repo.PathOf("docs"), "*.md", SearchOption.AllDirectories)
                .Append(Repo.PathOf("README.md")).Append(Repo.PathOf("samples/README.md"))
            from link in Link().Matches(CodeBlock().Replace(File.ReadAllText(page), ""))
            let file = link.Groups["file"].Value is { Length: > 0 } relative ? Path.Combine(Path.GetDirectoryName(page), relative) : page
            where !Path.Exists(file)
                || (link.Groups["anchor"].Success && !File.ReadLines(file).Any(line => AnchorOf(line) == link.Groups["anchor"].Value))
            select $"{Path.GetFileName(page)}: {link.Value}";
        Assert.AreEqual("", string.Join('\n', broken));
    }

    private static string AnchorOf(string line) => line.StartsWith('#')
        ? string.Concat(line.TrimStart('#', ' ').ToLowerInvariant().Where(c => char.IsLetterOrDigit(c) || c is ' ' or '-' or '_'))
            .Replace(' ', '-')
        : null;

    /// <summary>A transcript may leave lines out, and shorten one with "…". An exit code other than 0 is shown by <c>echo $?</c>.</summary>
    private int Replay(string[] lines)
    {
        var starts = Enumerable.Range(0, lines.Length).Where(i => lines[i].StartsWith(Prompt, StringComparison.Ordinal))
            .Append(lines.Length).ToList();
        foreach (var (start, end) in starts.Zip(starts.Skip(1)))
        {
            var ran = Work.RunProcess(lines[start][Prompt.Length..].Split(' '));
            var shown = lines[(start + 1)..end];
            var fails = shown is [.., "$ echo $?", _];
            ran.Exits(fails ? int.Parse(shown[^1], CultureInfo.InvariantCulture) : 0);
            var printed = ran.Output + ran.Error;
            foreach (var line in fails ? shown[..^2] : shown)
            {
                var at = printed.IndexOf(line.TrimEnd('…'), StringComparison.Ordinal);
                Assert.IsGreaterThanOrEqualTo(0, at, $"{lines[start]} did not print '{line}' in its turn:\n{ran.Output}{ran.Error}");
                printed = printed[at..];
            }
        }

        return starts.Count - 1;
    }

    [GeneratedRegex(@"^```(?<kind>\w*)\n(?<body>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex(@"^(#|//) (?<file>[\w.-]+\.(gc|yaml))\b")]
    private static partial Regex FileHeading();

    [GeneratedRegex(@"(<summary>(?<summary>.*)</summary>\s*)?public const int \w+ = (?<code>\d{4});")]
    private static partial Regex CodeDeclaration();

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#\s]*)(#(?<anchor>[^)]+))?\)")]
    private static partial Regex Link();
}
