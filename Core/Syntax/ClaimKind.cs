namespace TransducerGen.Core.Syntax;

public enum ClaimKind
{
    OutputMatches,
    OutputNever,
    Equal,
    Idempotent,
    Inverse,
}
