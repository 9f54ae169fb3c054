using ZkMc.Circuits;

namespace ZkMc.Pipeline;

/// <summary>
/// A digest of all that a spec's searches read. It is of the model and not of its machine, which leaves out what a check can fail on:
/// the ranges of hidden variables, faults, and the choices that <c>deterministic</c> forbids. It is as secret as the model.
/// </summary>
internal sealed class SearchInputs
{
    /// <summary>Another build of the tool may find another derivation, and so make another proof.</summary>
    private static readonly Type[] OneOfEachAssembly = [typeof(Model), typeof(Circuit), typeof(CertificateSearch), typeof(SearchInputs)];

    private readonly ByteWriter writer = new();

    public static Digest Of(LoadResult loaded, Settings settings)
    {
        var inputs = new SearchInputs();
        Array.ForEach(OneOfEachAssembly, type => inputs.writer.Raw(type.Module.ModuleVersionId.ToByteArray()));
        inputs.Write(loaded.Statement);
        inputs.Write(loaded.Model);
        if (loaded.Certificates.Count + loaded.Hints.Count > 0)
        {
            inputs.WriteTexts(loaded, settings);
        }

        return Digest.Of(inputs.writer.Written);
    }

    private void Write(Statement statement)
    {
        writer.Name(Text.Invariant($"{statement.Shape}"));
        writer.Flag(statement.IsDeterministic);
        writer.List(statement.Assumptions, assumption => writer.Name(assumption.Text));
        writer.List(statement.Claims(), property =>
        {
            writer.Name(property.Name);
            writer.Name(property.Formula is null ? "" : property.Text);
            writer.Number((int)property.Kind);
            writer.Digest(PropertyDigest.Of(property));
        });
    }

    private void Write(Model model)
    {
        writer.Number(model.ObservedCount);
        writer.List(model.Variables, variable =>
        {
            writer.Name(variable.Name);
            writer.Name(variable.Type.ToString());
            writer.Flag(variable.IsInput);
        });
        Write(model.Init);
        writer.List(model.Faults, fault => Write(fault.When));

        // Where a command stands matters only in that it tells which are instances of one written command.
        var places = new Dictionary<SourceSpan, int>();
        writer.List(model.Commands, command =>
        {
            places.TryAdd(command.At, places.Count);
            writer.Number(places[command.At]);
            Write(command);
        });
    }

    private void Write(Command command)
    {
        writer.Name(command.Label ?? "");
        writer.Flag(command.IsIdle);
        writer.List(command.Groups, group => writer.Number(group));
        Write(command.Guard);
        writer.List(command.Assignments, assignment =>
        {
            writer.Number(assignment.Variable);
            Write(assignment.Low is null ? Condition.True : new Condition.Zero(assignment.Low));
            Write(assignment.High is null ? Condition.True : new Condition.Zero(assignment.High));
        });
    }

    private void Write(Condition condition)
    {
        foreach (var node in GuardTree.Nodes(condition))
        {
            writer.Number(node.Tag);
            writer.Number(node.Children);
            writer.Form(node.Form ?? Form.Zero);
        }
    }

    /// <summary>A written certificate or a hint can use any constant or definition, also one that no command does.</summary>
    private void WriteTexts(LoadResult loaded, Settings settings)
    {
        writer.List(loaded.Sources, source => writer.Name(source.Content));
        foreach (var (name, value) in settings.Constants.OrderBy(constant => constant.Key, StringComparer.Ordinal))
        {
            writer.Name(name);
            writer.Name(value);
        }
    }
}
