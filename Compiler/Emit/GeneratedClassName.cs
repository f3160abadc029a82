namespace TransducerGen.Compiler.Emit;

/// <summary>
/// Names a class in our namespace after what it holds. Hot reload replaces method bodies but keeps static fields, so new code would
/// meet old tables. Under another name it is another class, and the old one's removal asks for a restart.
/// </summary>
internal static class GeneratedClassName
{
    public static string Of(HostType host, CodeWriter members)
    {
        // FNV-1a, because string.GetHashCode differs from run to run.
        var hash = members.ToString().Aggregate(2166136261, (sum, unit) => unchecked((sum ^ unit) * 16777619));
        return FormattableString.Invariant($"{host.UniqueName}_{hash:X8}");
    }
}
