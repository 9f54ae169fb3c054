namespace ZkMc.Search;

internal static class CertificateCodes
{
    /// <summary>The search found no rank for a loop that might break the property.</summary>
    public const int NoRank = 2200;

    /// <summary>The search found no invariant that excludes a state that would break the property.</summary>
    public const int NoInvariant = 2201;

    /// <summary>The search ended without a certificate, although it was not stuck on a loop or a state.</summary>
    public const int Unfinished = 2202;

    /// <summary>A secret constant or another telling number of the model, or a number made from one, appears in a certificate.</summary>
    public const int SecretInCertificate = 2210;
}
