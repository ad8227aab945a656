namespace Portal.Formats.Xml.Messages;

/// <summary>SOAP 1.1's fault codes.</summary>
public enum FaultCode
{
    Client,
    Server,
    VersionMismatch,
    MustUnderstand,
}

/// <summary>A message that cannot be taken as a request at all.</summary>
public sealed class SoapFaultException(string message, FaultCode code = FaultCode.Client, Exception? cause = null) : RefusedException(message, cause)
{
    public FaultCode Code => code;
}
