using ZkMc.Generation.CSharp;

namespace ZkMc.Generation;

internal static class EnumWriter
{
    /// <summary>A private one gets no documentation, since the compiler would copy that into the file that ships.</summary>
    public static void Write(SourceBuilder source, Storage storage)
    {
        source.Gap();
        if (storage.Owner is { } owner)
        {
            source.Summary($"The values of {SourceBuilder.Term(owner)}.");
        }

        using (source.Block($"{(storage.IsPublic ? "public" : "private")} enum {storage.Name}"))
        {
            foreach (var (member, written) in storage.Members.Zip(storage.Type.ValueNames))
            {
                if (storage.IsPublic)
                {
                    source.Summary($"The value {SourceBuilder.Term(written)}.");
                }

                source.Line($"{member},");
            }
        }
    }
}
