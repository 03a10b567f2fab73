<?xml version="1.0" encoding="UTF-8"?>
<!-- Gets BlazePose (Apache-2.0) out of its npm package. Without npm the build goes on, and only video is unavailable. -->
<project name="pose-models" default="unpack">
  <property name="tarball" location="target/mediapipe-pose-0.5.1675469404.tgz"/>
  <property name="models" location="target/pose/org/gaitscope/pose"/>
  <condition property="npm" value="npm.cmd" else="npm"><os family="windows"/></condition>
  <available property="present" file="${models}/pose_landmark_heavy.tflite"/>

  <target name="fetch" unless="present">
    <mkdir dir="target"/>
    <exec executable="${npm}" dir="target" failifexecutionfails="false" timeout="300000" outputproperty="ignored" errorproperty="ignored">
      <arg line="pack --silent --fetch-retries 1 @mediapipe/pose@0.5.1675469404"/>
    </exec>
    <available property="fetched" file="${tarball}"/>
  </target>

  <target name="unpack" depends="fetch" if="fetched">
    <checksum file="${tarball}" algorithm="SHA-256" property="hash"/>
    <fail message="${tarball} is not the package that this build expects: its SHA-256 is ${hash}.">
      <condition>
        <not><equals arg1="${hash}" arg2="8bb349a7b3a3ba699df23be804ddd3b3eab810b50b15406894be257859388a84"/></not>
      </condition>
    </fail>
    <untar src="${tarball}" dest="${models}" compression="gzip">
      <patternset includes="package/pose_solution_packed_assets.data package/pose_landmark_full.tflite package/pose_landmark_heavy.tflite"/>
      <mapper type="flatten"/>
    </untar>
  </target>
</project>
