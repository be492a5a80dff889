# Installs antkit @VERSION@: downloads the binary for this host, checks it against the SHA-512 in this
# file, and runs "antkit install". Where no binary runs, it takes the same program for the Node on PATH.
#
#   irm <base>/install.ps1 | iex
#   & ([scriptblock]::Create((irm <base>/install.ps1))) --ant-home C:\ant
#
# ANTKIT_DOWNLOAD_URL names the folder that holds the binaries.
#
# For maintainers: the build fills this in from installers/install.ps1. It keeps to Windows PowerShell 5.1.
# It is one block, so a download that was cut off does nothing, and the user's shell keeps none of its names.
& {
    param([object[]] $Words, [string] $OwnFile)
    Set-StrictMode -Off
    $ProgressPreference = 'SilentlyContinue'
    $ErrorActionPreference = 'Continue'
    $PSNativeCommandUseErrorActionPreference = $false
    $base = if ($env:ANTKIT_DOWNLOAD_URL) { $env:ANTKIT_DOWNLOAD_URL } else { @BASE_URL@ }
    $digests = @{ @DIGESTS@ }
    $bundles = '@BUNDLES@'.Split(' ')
    $onWindows = [IO.Path]::DirectorySeparatorChar -eq '\'

    function Stop-Install($problem, $remedy) {
        throw "antkit: $problem`n  $remedy"
    }

    function Test-Program($program, $arguments) {
        try { $null = & $program @arguments 2>&1; $LASTEXITCODE -eq 0 } catch { $false }
    }

    # Returns the binary's name, and the host's.
    function Get-Binary {
        if ($onWindows) {
            if ([Environment]::Is64BitOperatingSystem) { return 'antkit-win-x64.exe', 'Windows' }
            return 'none', '32-bit Windows'
        }
        $system, $processor = (& uname -s), (& uname -m)
        if ($system -eq 'Linux' -and "$(try { & ldd --version 2>&1 } catch { })" -match 'musl') { return 'none', 'Linux with musl' }
        # A shell under Rosetta takes Apple's processor for Intel's.
        if ($system -eq 'Darwin' -and "$(try { & sysctl -n hw.optional.arm64 2>$null } catch { })" -eq '1') { $processor = 'arm64' }
        $family = @{ Linux = 'linux'; Darwin = 'macos' }["$system"]
        $kind = @{ x86_64 = 'x64'; amd64 = 'x64'; aarch64 = 'arm64'; arm64 = 'arm64' }["$processor"]
        "antkit-$family-$kind", "$system $processor"
    }

    # A folder may be mounted noexec, which only running something from it shows.
    function New-WorkFolder {
        foreach ($parent in [IO.Path]::GetTempPath(), $HOME, '/var/tmp', '/tmp') {
            $folder = Join-Path $parent "antkit.$([Guid]::NewGuid())"
            try { $null = [IO.Directory]::CreateDirectory($folder) } catch { continue }
            if ($onWindows) { return $folder }
            $probe = 'chmod 700 $0 && echo : >$0/probe && chmod 700 $0/probe && $0/probe'
            if (Test-Program /bin/sh '-fc', "IFS=; $probe", $folder) { return $folder }
            [IO.Directory]::Delete($folder, $true)
        }
        Stop-Install 'found no folder in which a program can be saved and run.' 'Set TMPDIR or TEMP to such a folder.'
    }

    # From the address, or else from its host's entry in .netrc. Never from the default entry.
    function Get-Login($inAddress) {
        if ($inAddress) { return [Uri]::UnescapeDataString($inAddress) }
        $file = $env:NETRC, "$HOME/.netrc", "$HOME/_netrc" | Where-Object { $_ -and [IO.File]::Exists($_) } | Select-Object -First 1
        if (-not $file) { return }
        $text = [IO.File]::ReadAllText($file) -replace '(?m)^\s*#.*'
        $entry = @{}
        foreach ($pair in [regex]::Matches($text, '(?i)(?<!\S)(?:(machine|login|password)\s+(?:"((?:\\.|[^"\\])*)"|(\S+))|default(?!\S))')) {
            $key = $pair.Groups[1].Value
            if ($key -eq 'machine' -or -not $key) { $entry = @{} }
            $entry[$key] = ($pair.Groups[2].Value -replace '\\(.)', '$1') + $pair.Groups[3].Value
            if ($entry.machine -eq ([Uri] $site).Host -and $entry.login -and $entry.password) { return "$($entry.login):$($entry.password)" }
        }
    }

    function Save-Address($address, $file) {
        foreach ($attempt in 1..4) {
            try { return Invoke-WebRequest -UseBasicParsing -Uri $address -Headers $headers -OutFile $file -TimeoutSec 600 -ErrorAction Stop } catch {
                $status = [int] $_.Exception.Response.StatusCode
                if ($attempt -eq 4 -or ($status -ge 300 -and $status -lt 500 -and $status -ne 429)) { throw }
                Start-Sleep -Milliseconds (500 * $attempt)
            }
        }
    }

    function Get-Digest($file) {
        $stream = [IO.File]::OpenRead($file)
        try { [BitConverter]::ToString([Security.Cryptography.SHA512]::Create().ComputeHash($stream)) -replace '-' } finally { $stream.Dispose() }
    }

    # Saves that file in the work folder, checks it, and returns its path. A site may lack the packed form of $plain.
    function Get-Checked($name, $plain) {
        $file = Join-Path $work $name
        Write-Host "Downloading $site/$name"
        try { Save-Address "$site/$name" $file } catch {
            if ($plain -and [int] $_.Exception.Response.StatusCode -ge 400) { return Get-Checked $plain }
            Stop-Install "cannot download $site/$name ($($_.Exception.Message))" 'Check ANTKIT_DOWNLOAD_URL, its login, your proxy settings and the free disk space.'
        }
        $actual = Get-Digest $file
        if ($actual -eq $digests[$name] -and -not $plain) { return $file }
        if ($actual -eq $digests[$name]) { return Expand-Packed $file (Join-Path $work $plain) }
        # A server may call gzip an encoding, which PowerShell 7 then undoes by itself.
        if ($plain -and $actual -eq $digests[$plain]) { [IO.File]::Move($file, (Join-Path $work $plain)); return Join-Path $work $plain }
        Stop-Install "$site/$name does not match the SHA-512 checksum in this script." 'It is damaged, was tampered with, or is of another release. Nothing was run.'
    }

    function Expand-Packed($packed, $file) {
        Add-Type -AssemblyName System.IO.Compression
        $stream, $target = [IO.File]::OpenRead($packed), [IO.File]::Create($file)
        try {
            $source = if ($packed -like '*.zip') { [IO.Compression.ZipArchive]::new($stream).Entries[0].Open() }
            else { [IO.Compression.GZipStream]::new($stream, [IO.Compression.CompressionMode]::Decompress) }
            $source.CopyTo($target)
        } catch {
            Stop-Install "cannot unpack $packed ($($_.Exception.Message))" 'Check the free disk space.'
        } finally { $target.Dispose(); $stream.Dispose() }
        $file
    }

    # Returns the program to run, and the script for it, if any.
    function Get-Engine {
        $binary, $hostName = Get-Binary
        $whyNoBinary = "there is no antkit binary for $hostName."
        if ($digests[$binary]) {
            $packed = "$binary.gz", "$binary.zip" | Where-Object { $digests[$_] }
            $file = if ($packed) { Get-Checked $packed $binary } else { Get-Checked $binary }
            if (-not $onWindows) { & chmod 700 $file }
            if (Test-Program $file @('--version')) { return $file }
            $whyNoBinary = "$binary does not start on this host."
        }
        $node = Get-Command node -CommandType Application -ErrorAction Ignore | Select-Object -First 1
        if (-not ($node -and (Test-Program $node.Source '-e', '@NODE_CHECK@'))) {
            Stop-Install $whyNoBinary 'Put Node 20.17 or later on PATH, and run this again. The antkit npm package then works here too.'
        }
        Write-Host "Installing with Node, as $whyNoBinary"
        $node.Source, @($bundles | ForEach-Object { Get-Checked $_ })[0]
    }

    $work = $failure = $null
    $hidden = @('@NODE_VARIABLES@'.Split(' ') | ForEach-Object { Get-Item "env:$_" -ErrorAction Ignore })
    $protocols = [Net.ServicePointManager]::SecurityProtocol
    try {
        if ($base -notmatch '^(https?://)(?:([^/]*[:@].*|[^/]*)@)?(.+?)/*$') {
            Stop-Install 'this install.ps1 has no http or https address to download from.' 'Set ANTKIT_DOWNLOAD_URL to the URL of the folder that it came from.'
        }
        $site = $Matches[1] + $Matches[3]
        $login = Get-Login $Matches[2]
        $headers = @{}
        if ($login) { $headers.Authorization = 'Basic ' + [Convert]::ToBase64String([Text.Encoding]::UTF8.GetBytes($login)) }
        $hidden | ForEach-Object { Remove-Item "env:$($_.Name)" }
        # Zero leaves the choice to Windows. An older default lacks TLS 1.2.
        if ([int] $protocols -ne 0) { [Net.ServicePointManager]::SecurityProtocol = $protocols -bor 3072 }
        $work = New-WorkFolder
        $program, $script = @(Get-Engine)
        & $program @($script | Where-Object { $_ }) install @Words
        if ($LASTEXITCODE -ne 0) { $failure = "antkit install ended with status $LASTEXITCODE." }
    } catch {
        [Console]::Error.WriteLine("$_")
        $failure = 'antkit was not installed.'
        $global:LASTEXITCODE = 1
    } finally {
        $hidden | ForEach-Object { Set-Item "env:$($_.Name)" $_.Value }
        [Net.ServicePointManager]::SecurityProtocol = $protocols
        if ($work) { Remove-Item -LiteralPath $work -Recurse -Force -ErrorAction Ignore }
    }
    if (-not $failure) { return }
    # Under iex there is no file, and exit would close the user's shell. Like a program, it leaves a status.
    if ($OwnFile) { exit $LASTEXITCODE }
    # Only an error gives that status to a "pwsh -Command" that ends here.
    if ([Environment]::GetCommandLineArgs()[-1] -match '(iex|Invoke-Expression)\s*$') { throw $failure }
} -Words $args -OwnFile ({ }.File)
