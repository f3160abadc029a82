using Redaction;

// Redact.sst has no attribute, so it becomes the class Redact.
if (args is ["-"])
{
    Redact.Transform(Console.OpenStandardInput(), Console.OpenStandardOutput());
    return;
}

Console.WriteLine(Redact.Transform("""
    09:15:02 signup from ada@example.com
    09:15:04 payment with card 4111 1111 1111 1234 accepted
    09:15:09 GET /orders?token=c2VjcmV0.9f&page=2 with Authorization: Bearer eyJhbGciOi.J9==
    """));
Console.Error.WriteLine("Give - as the argument to redact standard input, of any size.");
